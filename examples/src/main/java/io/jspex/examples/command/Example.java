package io.jspex.examples.command;

import java.util.List;
import java.util.stream.Stream;

/** A bundled workload. A new one is listed in {@code Main} and in {@code catalog.properties}. */
public interface Example {
  String name();

  /** One line for the list of examples. */
  String summary();

  List<Option> options();

  /**
   * Further options, which are built only when needed: whatever is allocated before a run moves its
   * data in the simulated memory, and so changes its cycles.
   */
  default List<Option> variantOptions() {
    return List.of();
  }

  default List<Option> allOptions() {
    return Stream.concat(options().stream(), variantOptions().stream()).toList();
  }

  /** The options that these arguments have to be parsed with. */
  default List<Option> optionsFor(List<String> arguments) {
    List<Option> usual = options();
    List<String> names = usual.stream().map(Option::name).toList();
    for (String argument : arguments) {
      if (argument.startsWith("--") && !names.contains(argument.split("=", 2)[0])) {
        return allOptions();
      }
    }
    return usual;
  }

  /** Reads or generates the input, solves it, and gives the answer. */
  void run(Options options, Report report);
}
