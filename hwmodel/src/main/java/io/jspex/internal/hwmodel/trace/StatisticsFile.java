package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code .spst} file beside an {@code .sptr} trace. Besides spex's statistics it holds what the
 * trace has no header for: how it was recorded, and its length and checksum.
 */
record StatisticsFile(String name, Fetches fetches, PathOrigin origin, Map<String, Long> counts) {
  static final String RECORDS = "records";
  static final String CHECKSUM = "checksum";

  private static final String FIRST_LINE = "format\tspst\t1";
  private static final String LAST_LINE = "end";
  private static final String SETTING = "setting";
  private static final String COUNT = "count";
  private static final String KIND = "trace.records";
  private static final int MAX_BYTES = 1 << 16;
  private static final Pattern SPTR = Pattern.compile("(?i)\\.sptr(\\.gz|\\.xz)?$");

  /** Where a trace of this name has its statistics; null if it is not named {@code .sptr}. */
  static @Nullable Path beside(Path trace) {
    Matcher ending = SPTR.matcher(trace.toString());
    return ending.find() ? Path.of(ending.replaceFirst(".spst")) : null;
  }

  /** Null if the trace has no such file. */
  static @Nullable StatisticsFile readBeside(Path trace) {
    Path file = beside(trace);
    if (file == null || !Files.exists(file)) {
      return null;
    }
    try {
      // Only spaces go: a setting's value may be empty, and so its line may end in a tab.
      String text = TextFile.read(file, MAX_BYTES).strip().replaceAll("(?m)(?<! ) ++$", "");
      return parse(file.toString(), text.lines().toList());
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + Text.reason(e), e);
    }
  }

  private static StatisticsFile parse(String name, List<String> lines) {
    if (lines.isEmpty() || !lines.get(0).equals(FIRST_LINE)) {
      throw new UsageException(name + ":1: this is not the start of a statistics file of format 1");
    }
    if (!lines.get(lines.size() - 1).equals(LAST_LINE)) {
      throw new UsageException(name + ":" + lines.size() + ": the file is cut short");
    }
    Map<String, String> settings = new LinkedHashMap<>();
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int i = 1; i < lines.size() - 1; i++) {
      String[] cells = lines.get(i).split("\t", -1);
      if (cells.length == 3 && cells[0].equals(SETTING)) {
        settings.put(cells[1], cells[2]);
      } else if (cells.length == 3 && cells[0].equals(COUNT) && cells[2].matches("\\d{1,18}")) {
        counts.put(cells[1], Long.parseLong(cells[2]));
      } else {
        throw new UsageException(
            name + ":" + (i + 1) + ": expected a setting or a count, in three cells between tabs");
      }
    }
    Fetches fetches = Fetches.named(String.valueOf(settings.remove(KIND)));
    PathOrigin origin = PathOrigin.parse(settings);
    if (fetches == null
        || origin == null
        || !counts.keySet().containsAll(List.of(RECORDS, CHECKSUM))) {
      throw new UsageException(
          name + ": it needs trace.records, wrongpath.depth, records and checksum");
    }
    return new StatisticsFile(name, fetches, origin, counts);
  }

  long count(String key) {
    return counts.getOrDefault(key, 0L);
  }

  String render() {
    List<String> lines = new ArrayList<>(List.of(FIRST_LINE));
    lines.add(String.join("\t", SETTING, KIND, fetches.label()));
    origin.entries().forEach((key, value) -> lines.add(String.join("\t", SETTING, key, value)));
    counts.forEach((key, value) -> lines.add(String.join("\t", COUNT, key, value.toString())));
    lines.add(LAST_LINE);
    return String.join("\n", lines) + "\n";
  }
}
