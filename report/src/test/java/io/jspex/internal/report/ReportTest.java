package io.jspex.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private final Sample run = new Sample("cycles=1");

  @TempDir Path folder;

  private Path page() {
    return folder.resolve(Report.NAME);
  }

  @Test
  void theLargestRunStaysUnderTenMegabytes() throws IOException {
    long cycles = 500L << 34;
    Timeline timeline = new Timeline(new Counters(), 1024, 16384, 0);
    for (int lane = 0; lane < 64; lane++) {
      for (String kind : List.of("committed", "aborted", "spill")) {
        timeline.work(kind).span(16 * lane, 0, cycles, 1);
        timeline.queue(kind, 64).change(lane, 0, 1000);
      }
    }
    run.timeline = timeline.snapshot(cycles, site -> "A.java:1");
    String name = "<".repeat(1000);
    for (int row = 0; row < 2000; row++) {
      run.skipped.add(new RunResult.Skipped(name, name, name));
      run.sharing.add(new RunResult.Sharing("signature", row + 1, name, name, name));
    }

    assertThat(Report.writeAfterRun(folder, run.result())).contains(page().toString());
    assertThat(Files.size(page())).isLessThan(10_000_000);
    assertThat(Files.readString(page()))
        .contains("intervals of 8,388,608,000 cycles", "This is a sample: the first 250 of 2,000");
  }

  @Test
  void aNameCannotEndTheData() throws IOException {
    run.machine.put("name", "</script><!--<script>");

    Report.writeAfterRun(folder, run.result());

    assertThat(Files.readString(page()).split("</script>")).hasSize(3);
    assertThat(Files.readString(page())).contains("\\u003c/script>\\u003c!--\\u003cscript>");
  }

  @Test
  void turningItOffRemovesAnEarlierPageButNotAUsersFile() throws IOException {
    Report.writeAfterRun(folder, run.result());
    assertThat(page()).exists();
    run.machine.put("report", false);

    assertThat(Report.writeAfterRun(folder, run.result())).isEmpty();
    assertThat(page()).doesNotExist();

    Files.writeString(page(), "<!DOCTYPE html>\nmine");
    Report.writeAfterRun(folder, run.result());
    assertThat(page()).exists();
  }

  @Test
  void aFailureIsOnlyAMessage() throws IOException {
    Files.createDirectories(page().resolve("in the way"));

    assertThat(Report.writeAfterRun(folder, run.result()))
        .startsWith("jspex: the result is saved, but not report.html: ");
    assertThat(folder.toFile().list()).containsExactly(Report.NAME);
  }
}
