package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.Recordings.record;
import static io.jspex.internal.hwmodel.trace.Recordings.replay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedPathsTest {
  @TempDir Path folder;

  @Test
  void theSameMachineGivesTheSameResult() throws IOException {
    RunResult live = record(folder.resolve("t.gz"), "");

    assertThat(replay(folder.resolve("t.gz"), "")).isEqualTo(live);
    assertThat(live.stats().get("wrongpath.accesses").longValue()).isPositive();
    assertThat(live.histograms()).containsKey("wrongpath.length");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 24})
  void cutPathsGiveTheRunOfThatDepth(int depth) throws IOException {
    record(folder.resolve("deep"), "");
    Map<String, Number> shallow =
        new TreeMap<>(record(folder.resolve("shallow"), "wrongpath.depth=" + depth).stats());
    shallow.remove("wrongpath.unplaced");

    RunResult cut = replay(folder.resolve("deep"), "wrongpath.depth=" + depth);

    assertThat(cut.stats()).isEqualTo(shallow);
    assertThat(cut.notes()).containsExactly("wrong paths were cut from a depth of 25 to " + depth);
  }

  @Test
  void depthZeroIgnoresThePathsAndPredictsForItself() throws IOException {
    String plain = "wrongpath.depth=0 branch.predictor=two-bit";
    record(folder.resolve("deep"), "");

    RunResult ignored = replay(folder.resolve("deep"), plain);

    assertThat(ignored.stats()).isEqualTo(record(folder.resolve("plain"), plain).stats());
    assertThat(ignored.notes()).singleElement().asString().contains("were ignored");
  }

  @Test
  void machinesOfSeveralDepthsShareOnePass() throws IOException {
    Path file = folder.resolve("t");
    record(file, "");
    List<String> depths = List.of("wrongpath.depth=0", "wrongpath.depth=5", "wrongpath.depth=25");

    try (InputStream in = Files.newInputStream(file)) {
      List<Supplier<Replay>> replays =
          Replay.runTogether(
              Trace.open("t", in, null, null),
              depths.stream().map(Recordings::spex).toList(),
              RecordCounts.ALL);
      for (int i = 0; i < depths.size(); i++) {
        assertThat(TestMachines.resultOf(replays.get(i).get().observation()).stats())
            .isEqualTo(replay(file, depths.get(i)).stats());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t     | ''                | wrongpath.depth=26        | recorded with a depth of 25
          t     | ''                | branch.predictor=two-bit  | = two-level, and the machine has two-bit
          t     | ''                | branch.history_bits=4     | branch.history_bits = 12
          t     | ''                | wrongpath.switches=follow | wrongpath.switches = stop
          t     | wrongpath.depth=0 | ''                        | the trace has none
          t.din | ''                | ''                        | the trace has none
          """)
  void pathsAreNeverGuessed(String name, String recorded, String replayed, String reason) {
    record(folder.resolve(name), recorded);

    assertThatThrownBy(() -> replay(folder.resolve(name), replayed))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(folder.resolve(name).toString(), reason);
  }

  @Test
  void aProfileIsKnownByItsContents() throws IOException {
    Path profile = Files.writeString(folder.resolve("first.tsv"), "0x4\t1\t2\n");
    RunResult live = record(folder.resolve("t"), "branch.profile=" + profile);
    Path moved = Files.move(profile, folder.resolve("second.tsv"));

    assertThat(replay(folder.resolve("t"), "branch.profile=" + moved).stats())
        .isEqualTo(live.stats());
    Files.writeString(moved, "0x4\t2\t1\n");
    assertThatThrownBy(() -> replay(folder.resolve("t"), "branch.profile=" + moved))
        .hasMessageContaining("branch.profile = a file of checksum");
  }

  @Test
  void formatOneHasNoPaths() throws IOException {
    try (InputStream stored = getClass().getResourceAsStream("format-1.jspex")) {
      Path file = Files.write(folder.resolve("old"), stored.readAllBytes());

      assertThatThrownBy(() -> replay(file, "")).hasMessageContaining("the trace has none");
      assertThat(replay(file, "wrongpath.depth=0").stats()).containsEntry("instructions", 3L);
    }
  }
}
