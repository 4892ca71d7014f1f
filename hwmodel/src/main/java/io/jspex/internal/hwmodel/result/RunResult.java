package io.jspex.internal.hwmodel.result;

import java.util.List;
import java.util.Map;

/**
 * Everything that a run reports; the members of {@code result.json}.
 *
 * @param machine the effective settings, by full key
 * @param stats counters by name: a {@code Long}, or a {@code Double} for a mean
 * @param answer what the program gave to {@code Answers}: a {@code Long} or a {@code String}
 * @param host figures that depend on the host: numbers and strings
 */
public record RunResult(
    Map<String, Object> machine,
    Map<String, Number> stats,
    Map<String, Object> answer,
    List<Site> sites,
    List<Sharing> sharing,
    List<Skipped> skipped,
    Map<String, Object> host) {

  /** The counters of one source line; {@code line} is 0 where the class file has none. */
  public record Site(
      String className, String method, String file, int line, Map<String, Number> stats) {}

  /** Conflicts between two source lines, each given as {@code File.java:LINE}. */
  public record Sharing(String kind, long count, String location, String victim, String cause) {}

  /** Something that was not modelled; {@code method} is empty where it is a whole class. */
  public record Skipped(String className, String method, String reason) {}
}
