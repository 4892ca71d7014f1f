package io.jspex.examples.command;

import java.util.List;

/** A bundled workload. A new one is listed in {@code Main} and in {@code catalog.properties}. */
public interface Example {
  String name();

  /** One line for the list of examples. */
  String summary();

  List<Option> options();

  /** Reads or generates the input, solves it, and gives the answer. */
  void run(Options options, Report report);
}
