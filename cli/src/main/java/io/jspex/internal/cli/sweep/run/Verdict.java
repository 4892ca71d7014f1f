package io.jspex.internal.cli.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.store.Figures;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.Outcome.Status;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.Presets;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides whether a point's result counts. The agent writes one for a program that crashed or was
 * stopped too, so the file alone proves nothing.
 */
record Verdict(Point point, Path folder, Attempt.Ending ending, String build) {
  /** What a shell reports after SIGHUP, SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 137, 143);

  private static final Pattern SUMMARY_HEAD = Pattern.compile("jspex: .*, [\\d,]+ cores?\\b.*");
  private static final Pattern COMPLAINT =
      Pattern.compile("(jspex: |Exception in thread |Error: ).*");
  private static final int LOG_BYTES_SEARCHED = 1 << 16;
  private static final int LONGEST_COMPLAINT = 300;

  Outcome outcome() {
    if (ending.exceeded().isPresent()) {
      return without(Status.TIMEOUT, "stopped after " + seconds(ending.exceeded().get()) + " s");
    }
    if (ending.status().isEmpty() || STOPPED_FROM_OUTSIDE.contains(ending.status().getAsInt())) {
      return without(Status.KILLED, "a signal ended it");
    }
    if (ending.status().getAsInt() != 0) {
      String status = "exit status " + ending.status().getAsInt();
      return without(Status.FAILED, status + complaint().map(line -> ": " + line).orElse(""));
    }
    if (!Files.exists(folder.resolve(ResultFile.NAME))) {
      String none = "it wrote no " + ResultFile.NAME;
      return point.kind() == Kind.EXEC
          ? without(Status.OK, none)
          : without(Status.FAILED, complaint().orElse(none));
    }
    try {
      Figures figures = Figures.read(folder);
      return figures
          .modelFailure()
          .or(() -> otherMachine(figures))
          .map(fault -> without(Status.FAILED, fault))
          .orElse(new Outcome(Status.OK, "", true, build, ending.seconds()));
    } catch (UsageException e) {
      return without(Status.FAILED, String.valueOf(e.getMessage()));
    }
  }

  private Outcome without(Status status, String detail) {
    // The folder's name is made up anew for each attempt.
    String lasting = detail.replace(folder.toString(), "{out}");
    return new Outcome(status, lasting, false, build, ending.seconds());
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString();
  }

  /** A command that starts the agent in its own way may have left the point's settings out. */
  private Optional<String> otherMachine(Figures figures) {
    boolean choosesMachine = point.kind() == Kind.EXEC && point.machine().equals(Presets.DEFAULT);
    for (Map.Entry<String, Object> setting : point.settingsFor(folder).effective().entrySet()) {
      String key = setting.getKey();
      boolean matters =
          point.kind() != Kind.EXEC
              || point.overrides().containsKey(key)
              || (key.equals("name") && !choosesMachine);
      String actual = figures.machine().getOrDefault(key, "nothing");
      if (matters && !actual.equals(setting.getValue().toString())) {
        return Optional.of("it ran with " + key + " = " + actual + ", not " + setting.getValue());
      }
    }
    return Optional.empty();
  }

  /** The line of standard error that most likely names the cause. */
  private Optional<String> complaint() {
    List<String> lines =
        endOfLog().lines().takeWhile(line -> !SUMMARY_HEAD.matcher(line).matches()).toList();
    return lines.stream()
        .filter(line -> COMPLAINT.matcher(line).matches())
        .findFirst()
        .or(() -> lines.stream().filter(line -> !line.isBlank()).reduce((first, last) -> last))
        .map(line -> line.replaceFirst("^jspex: ", "").strip())
        .map(line -> line.substring(0, Math.min(line.length(), LONGEST_COMPLAINT)));
  }

  private String endOfLog() {
    try (RandomAccessFile log =
        new RandomAccessFile(folder.resolve(Attempt.STDERR).toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(log.length(), LOG_BYTES_SEARCHED)];
      log.seek(log.length() - end.length);
      log.readFully(end);
      return new String(end, UTF_8);
    } catch (IOException noLog) {
      return "";
    }
  }
}
