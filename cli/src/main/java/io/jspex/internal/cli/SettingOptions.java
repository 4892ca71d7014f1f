package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.Variants;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that change a machine's settings. Of two values for one key, the later counts. */
final class SettingOptions {
  private final Map<String, String> overrides = new LinkedHashMap<>();

  @Option(names = "--cores", paramLabel = "N", order = 2, description = "The number of cores.")
  void cores(String count) {
    overrides.put("cores", count);
  }

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 3,
      description = "Changes any setting; repeatable. 'jspex machines swarm' explains them.")
  void set(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new UsageException("--set takes KEY=VALUE, not '" + assignment + "'");
    }
    String key = assignment.substring(0, equals).strip().toLowerCase(Locale.ROOT);
    if (key.equals("machine") || key.equals("out")) {
      throw new UsageException(key + " is not a setting; use --" + key);
    }
    overrides.put(key, assignment.substring(equals + 1));
  }

  @Option(
      names = "--variants",
      paramLabel = "SET",
      order = 3,
      description =
          "Ranks other configurations on the same run: prefetchers, l2-prefetchers, a file, or 'KEY=A|B KEY=C|D'.")
  void variants(String variants) {
    overrides.put(Variants.KEY, variants);
  }

  @Option(names = "--seed", paramLabel = "N", order = 4, description = "Seeds random choices.")
  void seed(String seed) {
    overrides.put("seed", seed);
  }

  @Option(
      names = "--verify",
      order = 5,
      description = "Checks each committed task's loads against the commit order.")
  void verify(boolean on) {
    overrides.put("verify", Boolean.toString(on));
  }

  Map<String, String> overrides() {
    return Collections.unmodifiableMap(overrides);
  }
}
