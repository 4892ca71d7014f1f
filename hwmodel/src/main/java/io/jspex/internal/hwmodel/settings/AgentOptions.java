package io.jspex.internal.hwmodel.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What follows {@code -javaagent:jspex-agent.jar=}, such as {@code machine=swarm,cores=64,verify}.
 * A value may be a list in brackets, and may hold any character as {@code %XX} escapes of UTF-8.
 *
 * @param out the folder for results
 * @param namesOut false if that is the default
 */
public record AgentOptions(Settings settings, Path out, boolean namesOut) {
  public static final String DEFAULT_OUT = "jspex-out";

  private static final String MACHINE = "machine";
  private static final String OUT = "out";

  /**
   * Reads the options and loads their machine. Of two values for one key, the later counts.
   *
   * @throws UsageException if an option is wrong
   */
  public static AgentOptions parse(@Nullable String agentArgs) {
    String machine = Presets.DEFAULT;
    String out = null;
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String option : split(agentArgs == null ? "" : agentArgs)) {
      int equals = option.indexOf('=');
      String key =
          (equals < 0 ? option : option.substring(0, equals)).strip().toLowerCase(Locale.ROOT);
      checkKey(key, equals >= 0);
      String value =
          equals < 0 ? "true" : PercentEncoding.decode(option.substring(equals + 1).strip());
      switch (key) {
        case MACHINE -> machine = value;
        case OUT -> out = value;
        default -> overrides.put(key, value);
      }
    }
    return new AgentOptions(
        Settings.load(machine, overrides), outFolder(out == null ? DEFAULT_OUT : out), out != null);
  }

  /** The inverse of {@link #parse}, in ASCII that needs no quoting. */
  public static String format(String machineNameOrFile, Map<String, String> overrides, Path out) {
    StringJoiner options = new StringJoiner(",");
    options.add(MACHINE + "=" + PercentEncoding.encode(machineNameOrFile));
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      options.add(override.getKey() + "=" + PercentEncoding.encode(override.getValue()));
    }
    options.add(OUT + "=" + PercentEncoding.encode(out.toString()));
    return options.toString();
  }

  /** The folder that a user named for results. */
  public static Path outFolder(String name) {
    if (name.isEmpty()) {
      throw new UsageException("out needs the name of a folder");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException("out cannot be " + Text.quoted(name) + ": " + e.getReason(), e);
    }
  }

  private static void checkKey(String name, boolean hasValue) {
    Key key = Keys.find(name);
    List<String> otherWords = List.of(MACHINE, OUT, Keys.NAME);
    if (Presets.names().contains(name)) {
      throw new UsageException(name + " is a preset, not an option; write machine=" + name);
    }
    if (key == null && !otherWords.contains(name)) {
      throw new UsageException(Keys.unknown(name, otherWords));
    }
    if (!hasValue && (key == null || !(key.type() instanceof FlagType))) {
      throw new UsageException(name + " needs a value, as in " + name + "=VALUE");
    }
  }

  /** Splits at commas, except inside a value that starts with a bracket. */
  private static List<String> split(String text) {
    List<String> options = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = nextComma(text, start);
      int equals = text.indexOf('=', start);
      if (equals >= 0 && equals < end && text.substring(equals + 1, end).strip().startsWith("[")) {
        int close = text.indexOf(']', equals);
        if (close < 0) {
          throw new UsageException(
              "the list in " + Text.quoted(text.substring(start)) + " has no ]");
        }
        end = nextComma(text, close);
      }
      String option = text.substring(start, end);
      if (!option.isBlank()) {
        options.add(option);
      }
      start = end + 1;
    }
    return options;
  }

  private static int nextComma(String text, int from) {
    int comma = text.indexOf(',', from);
    return comma < 0 ? text.length() : comma;
  }
}
