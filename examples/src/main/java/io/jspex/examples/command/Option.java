package io.jspex.examples.command;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** An option of an example. {@code argument} names its value, and is empty for a flag. */
public record Option(String name, String argument, String help) {
  public static final Option INPUT =
      new Option("--input", "FILE", "read FILE, plain or gzipped, instead of generating the input");
  public static final Option SEED =
      new Option("--seed", "N", "seed of whatever is generated (default 1)");
  public static final Option SERIAL =
      new Option("--serial", "", "run the plain serial version, which needs no agent");

  public static Option size(String unit, int byDefault) {
    return new Option("--size", "N", unit + " to generate (default " + byDefault + ")");
  }

  public static Option format(Enum<?>[] formats) {
    return new Option(
        "--format",
        "NAME",
        "the file's format: " + String.join(", ", names(formats)) + " (default: detected)");
  }

  /** An option that names one of {@code choices}, of which the first is the default. */
  public static Option choice(String name, String subject, Enum<?>[] choices) {
    List<String> names = names(choices);
    return new Option(
        name,
        "NAME",
        subject + ": " + String.join(", ", names) + " (default " + names.get(0) + ")");
  }

  static List<String> names(Enum<?>[] choices) {
    return Stream.of(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT)).toList();
  }

  boolean isFlag() {
    return argument.isEmpty();
  }
}
