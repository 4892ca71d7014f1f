package io.jspex.internal.report.source;

import java.util.List;

/**
 * The text of a source file.
 *
 * @param origin where it was found
 * @param changedSinceRun whether it was saved after the result, so that its lines may have moved
 */
public record Source(String origin, List<String> lines, boolean changedSinceRun) {}
