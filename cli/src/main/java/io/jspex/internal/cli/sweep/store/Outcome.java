package io.jspex.internal.cli.sweep.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * How a point ended.
 *
 * @param detail why, for a reader
 * @param hasResult whether its {@code result.json} counts
 * @param seconds on the host, for the whole process
 */
public record Outcome(
    Status status, String detail, boolean hasResult, String build, double seconds) {
  static final Outcome MISSING = new Outcome(Status.MISSING, "it has not run", false, "", 0);

  /** The words are part of the stored format. */
  public enum Status {
    OK,
    FAILED,
    TIMEOUT,
    /** By a signal from outside, which says nothing about the point. */
    KILLED,
    MISSING;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean isOk() {
    return status == Status.OK;
  }

  /** Whether the point itself decided how it ended. */
  public boolean isFinal() {
    return status != Status.KILLED && status != Status.MISSING;
  }

  public String describe() {
    return detail.isEmpty() ? status.word() : status.word() + ": " + detail;
  }

  void write(Path file) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("format", SweepFolder.FORMAT);
    members.put("status", status.word());
    members.put("detail", detail);
    members.put("has_result", hasResult);
    members.put("build", build);
    members.put("seconds", seconds);
    Json.write(file, members);
  }

  static Outcome read(Path file) {
    Json json = Json.read(file, SweepFolder.FORMAT);
    Json status = json.get("status");
    return new Outcome(
        Arrays.stream(Status.values())
            .filter(known -> known.word().equals(status.text()))
            .findFirst()
            .orElseThrow(status::damaged),
        json.get("detail").text(),
        json.get("has_result").flag(),
        json.get("build").text(),
        json.get("seconds").number().doubleValue());
  }
}
