package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.ValueDetail;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a trace before its references are read.
 *
 * @param describesCode whether it holds its methods' opcodes and jump targets
 * @param origin how its wrong paths came about, where it says
 * @param values what it tells of the program's values, besides those of accesses
 */
public record TraceHeader(
    String name,
    TraceFormat format,
    boolean describesCode,
    Fetches fetches,
    @Nullable PathOrigin origin,
    ValueDetail values) {
  TraceHeader(
      String name,
      TraceFormat format,
      boolean describesCode,
      Fetches fetches,
      @Nullable PathOrigin origin) {
    this(name, format, describesCode, fetches, origin, ValueDetail.NONE);
  }
}
