package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command and its axes. Each combination of their values is a point.
 *
 * @param machine null for the command's default
 * @param overrides the settings of every point
 */
public record Grid(
    Kind kind,
    List<String> words,
    @Nullable String machine,
    Map<String, String> overrides,
    List<Axis> axes) {
  static final int MOST_POINTS = 20_000;

  /** The last axis changes fastest, and the seed comes last of all. */
  public List<Point> points(Programs programs) {
    checkAxes();
    List<Axis> ordered = new ArrayList<>(axes);
    ordered.sort(Comparator.comparing(axis -> axis.name().equals(Axis.SEED)));
    List<Map<String, String>> combinations = List.of(Map.of());
    for (Axis axis : ordered) {
      if ((long) combinations.size() * axis.values().size() > MOST_POINTS) {
        throw new UsageException("the sweep has more than " + MOST_POINTS + " points; split it");
      }
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> combination : combinations) {
        for (String value : axis.values()) {
          Map<String, String> labels = new LinkedHashMap<>(combination);
          labels.put(axis.name(), value);
          longer.add(labels);
        }
      }
      combinations = longer;
    }
    return combinations.stream().map(labels -> point(labels, programs)).toList();
  }

  private Point point(Map<String, String> labels, Programs programs) {
    Placeholders placeholders = new Placeholders(labels);
    List<String> ownWords = new ArrayList<>(placeholders.fill(words));
    Map<String, String> settings = placeholders.fill(overrides);
    String chosen = machine == null ? null : placeholders.fill(machine);
    for (Axis axis : axes) {
      String value = labels.getOrDefault(axis.name(), "");
      switch (axis.role()) {
        case MACHINE -> chosen = value;
        case SETTING -> settings.put(axis.name(), value);
        case OPTION -> ownWords.addAll(option(axis.name(), value));
        case PLACEHOLDER, LABEL -> {}
      }
    }
    if (kind == Kind.REPLAY && chosen != null && ReplayWords.parse(ownWords).dinero() != null) {
      throw new UsageException("--dinero describes a machine, so it cannot go with --machine");
    }
    if (chosen == null) {
      chosen = kind == Kind.EXAMPLE ? programs.defaultMachine(ownWords.get(0)) : Presets.DEFAULT;
    }
    return new Point(labels, kind, fromAnywhere(chosen), settings, ownWords);
  }

  /** An option on a command line; true and false switch one that takes no value. */
  public static List<String> option(String name, String value) {
    return switch (value) {
      case "true" -> List.of("--" + name);
      case "false" -> List.of();
      default -> List.of("--" + name + "=" + value);
    };
  }

  private static String fromAnywhere(String machine) {
    File file = new File(machine);
    if (Presets.names().contains(machine.toLowerCase(Locale.ROOT)) || !file.exists()) {
      return machine;
    }
    if (!file.isFile() && !file.isDirectory()) {
      throw new UsageException("every point reads " + machine + ", so it cannot be a pipe");
    }
    return file.getAbsolutePath();
  }

  private void checkAxes() {
    Set<String> names = new HashSet<>();
    for (Axis axis : axes) {
      String name = axis.name();
      if (!names.add(name) || isFixed(axis)) {
        throw new UsageException(name + " is given twice; list all of its values in one place");
      }
      if (axis.role() == Axis.Role.OPTION && (kind == Kind.RUN || kind == Kind.EXEC)) {
        throw new UsageException(
            "put {%s} where the command takes it, and vary {%s} instead of --%s"
                .formatted(name, name, name));
      }
      if (axis.role() == Axis.Role.PLACEHOLDER && !mentions("{" + name + "}")) {
        throw new UsageException("the command has no {" + name + "}, so nothing would vary");
      }
    }
  }

  private boolean isFixed(Axis axis) {
    String option = "--" + axis.name();
    return switch (axis.role()) {
      case MACHINE -> machine != null;
      case SETTING -> overrides.containsKey(axis.name());
      case OPTION -> words.stream().anyMatch(w -> w.equals(option) || w.startsWith(option + "="));
      case PLACEHOLDER, LABEL -> false;
    };
  }

  private boolean mentions(String placeholder) {
    return Stream.of(words.stream(), overrides.values().stream(), Stream.ofNullable(machine))
        .flatMap(texts -> texts)
        .anyMatch(text -> text.contains(placeholder));
  }
}
