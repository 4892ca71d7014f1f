package io.jspex.examples.kernel;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;

/** What {@code --size} counts, and its default and largest values. */
public record Size(String unit, int byDefault, int max) {
  Option option() {
    return Option.size(unit, byDefault);
  }

  int chosenIn(Options options) {
    return options.count(option(), max, byDefault);
  }
}
