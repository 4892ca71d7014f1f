package io.jspex.internal.hwmodel.trace;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a trace before its references are read.
 *
 * @param describesCode whether it holds its methods' opcodes and jump targets
 * @param origin how its wrong paths came about, where it says
 */
public record TraceHeader(
    String name,
    TraceFormat format,
    boolean describesCode,
    Fetches fetches,
    @Nullable PathOrigin origin) {}
