package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.Spelling;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.Replay;
import io.jspex.internal.hwmodel.trace.Trace;
import io.jspex.internal.hwmodel.trace.TraceHeader;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the points that are sure to fail, so that they do not show up hours into a sweep. */
final class PointCheck {
  private static final String OUT = "{" + Placeholders.OUT + "}";

  private final Path directory;
  private final Programs programs;
  private final Map<String, Set<String>> exampleOptions = new HashMap<>();
  private final Map<ReplayWords.Reading, TraceHeader> headers = new HashMap<>();

  PointCheck(Path directory, Programs programs) {
    this.directory = directory;
    this.programs = programs;
  }

  void checkAll(List<Point> points) {
    for (Point point : points) {
      try {
        check(point);
      } catch (UsageException e) {
        String where = point.labels().isEmpty() ? "" : "at " + point.describe() + ": ";
        throw new UsageException(where + e.getMessage(), e);
      }
    }
  }

  private void check(Point point) {
    if (point.kind() == Kind.EXAMPLE) {
      checkExample(point);
    }
    Settings settings = point.settingsFor(Path.of(OUT));
    if (point.kind() == Kind.REPLAY) {
      TraceHeader header =
          headers.computeIfAbsent(
              ReplayWords.parse(point.words()).reading(),
              reading -> reading.open(directory, Trace::header));
      Replay.checkMachine(settings, header);
    }
    Path recording = settings.file("trace.file");
    if (recording != null && !recording.startsWith(OUT)) {
      throw new UsageException(
          "points would overwrite each other's trace; use --set trace.file=" + OUT + "/NAME");
    }
    for (String key : List.of("branch.profile", "fetch.profile")) {
      Path profile = settings.file(key);
      if (profile != null) {
        checkFile(profile.toString());
      }
    }
  }

  private void checkExample(Point point) {
    List<String> words = point.words();
    Set<String> known = exampleOptions.computeIfAbsent(words.get(0), programs::optionsOf);
    for (String key : point.overrides().keySet()) {
      if (known.contains("--" + key) && !isSetting(point, key)) {
        throw new UsageException(
            "%s is an option of %s, not a setting; write --%s".formatted(key, words.get(0), key));
      }
    }
    for (int i = 1; i < words.size(); i++) {
      String[] option = words.get(i).split("=", 2);
      if (option[0].startsWith("--") && !known.contains(option[0])) {
        throw new UsageException(
            "%s has no option '%s'; the nearest is %s; see also jspex sweep --help"
                .formatted(words.get(0), option[0], Spelling.nearest(option[0], known)));
      }
      if (option[0].equals("--input") && (option.length == 2 || i + 1 < words.size())) {
        checkFile(option.length == 2 ? option[1] : words.get(i + 1));
      }
    }
  }

  private static boolean isSetting(Point point, String key) {
    return Settings.load(point.machine(), Map.of()).effective().containsKey(key);
  }

  private static void checkFile(String name) {
    File file = new File(name);
    if (!file.isFile() || !file.canRead()) {
      String why = file.exists() ? "a sweep needs a readable file" : "no such file";
      throw new UsageException("cannot read " + name + ": " + why);
    }
  }
}
