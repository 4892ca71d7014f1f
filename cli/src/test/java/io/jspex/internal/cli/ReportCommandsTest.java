package io.jspex.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code report} and {@code compare}, on the results of replays. */
class ReportCommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  /** A word that starts with / is a path in the test's folder. */
  private int jspex(String words) {
    out.getBuffer().setLength(0);
    err.getBuffer().setLength(0);
    Launcher launcher = new Launcher(new Installation(folder), Map.of(), command -> 0);
    return Main.commandLine(launcher)
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(
            Stream.of(words.split(" "))
                .map(word -> word.startsWith("/") ? folder + word : word)
                .toArray(String[]::new));
  }

  @BeforeEach
  void replay() throws IOException {
    Files.writeString(folder.resolve("t.din"), "0 0\n0 40\n0 0\n0 40\n");
    Files.writeString(folder.resolve("newer.json"), "{\"format\": 2}");
    assertThat(jspex("replay /t.din --cores 1 --out /a")).isZero();
  }

  @Test
  void aReplayWritesThePageThatReportWritesAgain() throws IOException {
    Path page = folder.resolve("a/report.html");
    assertThat(err.toString()).endsWith(page + "\n");
    String first = Files.readString(page);
    Files.delete(page);

    assertThat(jspex("report /a")).isZero();

    assertThat(out.toString().strip()).isEqualTo(page.toString());
    assertThat(page).content().isEqualTo(first).contains("missed on 2 of 4 requests");
  }

  @Test
  void exportsGoWhereAsked() {
    assertThat(jspex("report /a/result.json --export CSV --out /b")).isZero();

    assertThat(folder.resolve("b/csv/stats.csv")).content().contains("\nl1d.misses.read,2\n");
    assertThat(folder.resolve("b/report.html")).doesNotExist();
  }

  @Test
  void comparesTwoMachines() {
    jspex("replay /t.din --cores 1 --set line_size=128 --set report=false --out /b");
    assertThat(folder.resolve("b/report.html")).doesNotExist();

    assertThat(jspex("compare /a /b --out /c")).isZero();

    assertThat(out.toString().replaceAll(" +", " "))
        .contains("line_size 64 128", "l1d.misses 2 1 -50.0%");
    assertThat(folder.resolve("c").toFile().list()).containsOnly("compare.html", "compare.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "report /nowhere | nowhere: no such file",
        "report /newer.json | it is in format 2",
        "report /t.din | t.din: there is more after its end",
        "report /a --export pdf | choose perfetto, cachegrind or csv",
        "report /a --export perfetto | observe.interval",
        "report /a --sources /nowhere | cannot look for sources in",
        "report /a --out /t.din | is not a folder",
        "compare /a | at least two runs",
        "compare /a /newer.json | it is in format 2",
        "compare /a /a --top 0 | --top must be at least 1",
        "compare /a /a --by speed | cannot be compared by 'speed'"
      })
  void aWrongCallGetsOneMessage(String words, String message) {
    assertThat(jspex(words)).isEqualTo(2);

    assertThat(err.toString()).hasLineCount(1).contains(message);
    assertThat(out.toString()).isEmpty();
  }
}
