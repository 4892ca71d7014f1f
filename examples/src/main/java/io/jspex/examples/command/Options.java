package io.jspex.examples.command;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The options given to one example. The last of a repeated option counts. */
public final class Options {
  private final Map<Option, String> values = new HashMap<>();

  /** Parses {@code --name value}, {@code --name=value} and flags. */
  public Options(List<Option> known, List<String> arguments) {
    List<String> names = known.stream().map(Option::name).toList();
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i);
      if (!argument.startsWith("-")) {
        String advice =
            known.contains(Option.INPUT)
                ? "a file is given as --input FILE"
                : "the options are " + String.join(", ", names);
        throw new BadInputException("unexpected argument '" + argument + "'; " + advice);
      }
      int equals = argument.indexOf('=');
      String name = equals < 0 ? argument : argument.substring(0, equals);
      if (!names.contains(name)) {
        throw new BadInputException(Spelling.unknown("option", name, names));
      }
      Option option = known.get(names.indexOf(name));
      String value = equals < 0 ? "" : argument.substring(equals + 1);
      if (option.isFlag()) {
        if (equals >= 0) {
          throw new BadInputException(name + " takes no value");
        }
      } else {
        if (equals < 0 && i + 1 < arguments.size() && !arguments.get(i + 1).startsWith("--")) {
          value = arguments.get(++i);
        }
        if (value.isEmpty()) {
          throw new BadInputException(name + " needs a value: " + name + " " + option.argument());
        }
      }
      values.put(option, value);
    }
  }

  public boolean has(Option option) {
    return values.containsKey(option);
  }

  public boolean hasAnyBeyond(List<Option> usual) {
    return !usual.containsAll(values.keySet());
  }

  public Optional<String> text(Option option) {
    return Optional.ofNullable(values.get(option));
  }

  public Optional<Path> input() {
    return file(Option.INPUT);
  }

  public Optional<Path> file(Option option) {
    try {
      return text(option).map(Path::of);
    } catch (InvalidPathException e) {
      throw new BadInputException(option.name() + " is not a usable file name: " + e.getMessage());
    }
  }

  public long seed() {
    return number(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE, 1);
  }

  /** A number from 1 to {@code max}. */
  public int count(Option option, int max, int byDefault) {
    return (int) number(option, 1, max, byDefault);
  }

  public long number(Option option, long min, long max, long byDefault) {
    String text = values.get(option);
    if (text == null) {
      return byDefault;
    }
    String fault =
        option.name()
            + " must be a whole number from "
            + min
            + " to "
            + max
            + ", not "
            + BadInputException.quote(text);
    long value;
    try {
      value = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(fault);
    }
    if (value < min || value > max) {
      throw new BadInputException(fault);
    }
    return value;
  }

  /** The constant that the option names, in any case. */
  public <E extends Enum<E>> Optional<E> choice(Option option, E[] choices) {
    List<String> names = Option.names(choices);
    return text(option)
        .map(
            text -> {
              int index = names.indexOf(text.toLowerCase(Locale.ROOT));
              if (index < 0) {
                throw new BadInputException(Spelling.unknown(option.name(), text, names));
              }
              return choices[index];
            });
  }

  /** Refuses a pair in which one option would be ignored. */
  public void refuseBoth(Option first, Option second) {
    if (has(first) && has(second)) {
      throw new BadInputException("give " + first.name() + " or " + second.name() + ", not both");
    }
  }

  /** Refuses an option that means nothing without another. */
  public void refuseWithout(Option option, Option needed) {
    if (has(option) && !has(needed)) {
      throw new BadInputException(option.name() + " needs " + needed.name());
    }
  }
}
