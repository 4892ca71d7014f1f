package io.jspex.internal.hwmodel.result;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.stats.Bucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads {@code result.json} back. Any list of objects that it does not know is a table. */
public final class ResultReader {
  private static final int MAX_BYTES = 1 << 30;
  private static final Set<String> NOT_TABLES = Set.of("sites", "sharing", "skipped", "notes");

  private ResultReader() {}

  /** The result file that a user means by a folder, or by the file itself. */
  public static Path fileOf(Path folderOrFile) {
    return Files.isDirectory(folderOrFile) ? folderOrFile.resolve(ResultFile.NAME) : folderOrFile;
  }

  /**
   * Reads the result in a folder, or that file.
   *
   * @throws UsageException if it is missing, damaged or of a newer format
   */
  public static RunResult read(Path folderOrFile) {
    Path file = fileOf(folderOrFile);
    try {
      return read(new Member("", Json.parse(TextFile.read(file, MAX_BYTES))));
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + Text.reason(e), e);
    }
  }

  private static RunResult read(Member json) throws IOException {
    if (!json.has("format")) {
      throw new IOException("it names no format, so it is not a result of jspex");
    }
    long format = json.get("format").whole();
    if (format != ResultJson.FORMAT) {
      throw new IOException(
          "it is in format "
              + format
              + ", and this jspex reads format "
              + ResultJson.FORMAT
              + (format > ResultJson.FORMAT ? "; use the newer jspex that wrote it" : ""));
    }
    return new RunResult(
        json.get("machine").values(),
        stats(json.get("stats")),
        json.get("answer").values(),
        sites(json.get("sites")),
        sharing(json.get("sharing")),
        skipped(json.get("skipped")),
        json.get("host").values(),
        tables(json),
        json.has("notes") ? json.get("notes").texts() : List.of(),
        json.has("histograms") ? histograms(json.get("histograms")) : Map.of(),
        json.has("timeline") ? TimelineJson.read(json.get("timeline")) : null);
  }

  private static Map<String, Number> stats(Member json) throws IOException {
    Map<String, Number> stats = new LinkedHashMap<>();
    for (Map.Entry<String, Member> counter : json.members().entrySet()) {
      stats.put(counter.getKey(), counter.getValue().number());
    }
    return stats;
  }

  private static List<RunResult.Site> sites(Member json) throws IOException {
    List<RunResult.Site> sites = new ArrayList<>();
    for (Member row : json.items()) {
      sites.add(
          new RunResult.Site(
              row.get("class").text(),
              row.get("method").text(),
              row.get("file").text(),
              (int) row.get("line").between(Integer.MIN_VALUE, Integer.MAX_VALUE),
              stats(row.get("stats"))));
    }
    return sites;
  }

  private static List<RunResult.Sharing> sharing(Member json) throws IOException {
    List<RunResult.Sharing> rows = new ArrayList<>();
    for (Member row : json.items()) {
      rows.add(
          new RunResult.Sharing(
              row.get("kind").text(),
              row.get("count").whole(),
              row.get("location").text(),
              row.get("victim").text(),
              row.get("cause").text(),
              row.has("aborted_cycles") ? row.get("aborted_cycles").whole() : 0));
    }
    return rows;
  }

  private static List<RunResult.Skipped> skipped(Member json) throws IOException {
    List<RunResult.Skipped> rows = new ArrayList<>();
    for (Member row : json.items()) {
      rows.add(
          new RunResult.Skipped(
              row.get("class").text(), row.get("method").text(), row.get("reason").text()));
    }
    return rows;
  }

  private static Map<String, List<RunResult.Row>> tables(Member json) throws IOException {
    Map<String, List<RunResult.Row>> tables = new LinkedHashMap<>();
    for (Map.Entry<String, Member> member : json.members().entrySet()) {
      if (!NOT_TABLES.contains(member.getKey())
          && member.getValue().value() instanceof List<?> items
          && items.stream().allMatch(Map.class::isInstance)) {
        List<RunResult.Row> rows = new ArrayList<>();
        for (Member row : member.getValue().items()) {
          Map<String, Object> labels = new LinkedHashMap<>(row.values());
          labels.remove("stats");
          rows.add(
              new RunResult.Row(labels, row.has("stats") ? stats(row.get("stats")) : Map.of()));
        }
        tables.put(member.getKey(), rows);
      }
    }
    return tables;
  }

  private static Map<String, List<Bucket>> histograms(Member json) throws IOException {
    Map<String, List<Bucket>> histograms = new LinkedHashMap<>();
    for (Map.Entry<String, Member> histogram : json.members().entrySet()) {
      List<Bucket> buckets = new ArrayList<>();
      for (Member row : histogram.getValue().items()) {
        buckets.add(
            new Bucket(row.get("from").whole(), row.get("to").whole(), row.get("count").whole()));
      }
      histograms.put(histogram.getKey(), buckets);
    }
    return histograms;
  }
}
