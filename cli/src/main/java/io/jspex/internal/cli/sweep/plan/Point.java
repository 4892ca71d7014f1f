package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One run of a sweep.
 *
 * @param labels the value of each axis
 * @param machine a preset, or the absolute name of a file
 * @param words what follows the kind's word on a command line
 */
public record Point(
    Map<String, String> labels,
    Kind kind,
    String machine,
    Map<String, String> overrides,
    List<String> words) {

  /** The overrides of a run that writes to this folder. */
  public Map<String, String> overridesFor(Path folder) {
    Map<String, String> all = new LinkedHashMap<>();
    // Nobody reads hundreds of pages, and `jspex report` can make any of them later.
    all.put("report", "false");
    if (kind == Kind.REPLAY) {
      all.putAll(ReplayWords.parse(words).impliedSettings());
    }
    all.putAll(new Placeholders(Map.of(Placeholders.OUT, folder.toString())).fill(overrides));
    return all;
  }

  public Settings settingsFor(Path folder) {
    return Settings.load(machine, overridesFor(folder));
  }

  public String describe() {
    return describe(labels);
  }

  public static String title(int number, Map<String, String> labels) {
    return "point " + number + (labels.isEmpty() ? "" : " (" + describe(labels) + ")");
  }

  public static String describe(Map<String, String> labels) {
    return labels.entrySet().stream()
        .map(label -> label.getKey() + "=" + label.getValue())
        .collect(Collectors.joining(", "));
  }
}
