package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.result.RunResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * What a machine adds to a result besides its counters.
 *
 * @param sourceLines gives a site as {@code File.java:LINE}
 */
public record LoopFindings(
    Map<String, Number> figures,
    Map<String, List<RunResult.Row>> tables,
    List<String> notes,
    IntFunction<String> sourceLines) {
  public LoopFindings(IntFunction<String> sourceLines) {
    this(new TreeMap<>(), new LinkedHashMap<>(), new ArrayList<>(), sourceLines);
  }
}
