package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One thing that a sweep varies.
 *
 * @param name its column in the table, and its placeholder
 */
public record Axis(String name, Role role, List<String> values) {
  public static final String CORES = "cores";
  public static final String SEED = "seed";

  private static final String NAME = "[A-Za-z][\\w.-]*";
  private static final Set<String> RESERVED =
      Set.of(
          "out",
          "agent",
          "point",
          "status",
          "detail",
          "speedup",
          "baseline",
          "skipped",
          "estimate",
          "notes",
          "build");

  /** Where a value goes. */
  public enum Role {
    MACHINE,
    SETTING,
    OPTION,
    PLACEHOLDER,
    /** Nowhere; it tells the points of several grids apart. */
    LABEL
  }

  public Axis {
    if (RESERVED.contains(name)) {
      throw new UsageException("a sweep has its own use for the name " + name);
    }
    if (values.isEmpty() || values.contains("")) {
      throw new UsageException("a value of " + name + " is empty");
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw new UsageException(name + " has the value '" + value + "' twice");
      }
    }
  }

  /** Takes {@code machine}, a setting's key, {@code --option} or {@code {placeholder}}. */
  public static Axis of(String spelling, List<String> values) {
    if (spelling.matches("\\{" + NAME + "}")) {
      return new Axis(spelling.substring(1, spelling.length() - 1), Role.PLACEHOLDER, values);
    }
    String key = spelling.toLowerCase(Locale.ROOT).replaceFirst("^--(?=(cores|seed|machine)$)", "");
    if (key.matches("--" + NAME)) {
      return new Axis(spelling.substring(2), Role.OPTION, values);
    }
    if (!key.matches(NAME)) {
      throw new UsageException(
          "cannot vary '"
              + spelling
              + "'; name a setting, machine, an --option or a {placeholder}");
    }
    return new Axis(key, key.equals("machine") ? Role.MACHINE : Role.SETTING, values);
  }
}
