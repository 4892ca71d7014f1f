package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.Recordings.record;
import static io.jspex.internal.hwmodel.trace.Recordings.replay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiveByteTraceTest {
  @TempDir Path folder;

  private TraceRecorder open(String name, String assignments) {
    return TraceRecorder.open(
        folder.resolve(name),
        Recordings.spex(assignments),
        new Symbols(),
        Calls.into(new ArrayList<>()));
  }

  private String hexOf(String name) throws IOException {
    return HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(name)));
  }

  /** The path is {@code iconst_1; putstatic s; getstatic s}. */
  @Test
  void threeWrongInstructionsWithAWriteAndAReadTakeTwentyFiveBytes() throws IOException {
    WrongPath path = new WrongPath();
    path.addInstructions(0x1000, 2);
    path.addWrite(0x1234_5678, 4, 0);
    path.addInstructions(0x1008, 1);
    path.addRead(0x1234_5678, 4, 0, 1);
    try (TraceRecorder recorder = open("t.sptr", "wrongpath.depth=3")) {
      recorder.wrongPath(path);
    }

    assertThat(hexOf("t.sptr"))
        .isEqualTo("8000100000" + "8004100000" + "8278563412" + "8008100000" + "8178563412");
    assertThat(Files.readAllLines(folder.resolve("t.spst")))
        .contains(
            "setting\twrongpath.depth\t3",
            "count\trecords\t5",
            "count\tbranches.mispredicted\t1",
            "count\twrongpath.instructions\t3",
            "count\twrongpath.accesses.read\t1",
            "count\twrongpath.accesses.write\t1",
            "count\twrongpath.stops.depth\t1");
    assertThat(replay(folder.resolve("t.sptr"), "wrongpath.depth=3").stats())
        .containsEntry("wrongpath.instructions", 3L)
        .containsEntry("wrongpath.accesses", 2L);
  }

  @ParameterizedTest
  @CsvSource({
    "trace.records=full, 0018000000 001c000000 01f0ffffff 0020000000 0024000000 0008000000",
    "trace.records=cache-line, 0018000000 01f0ffffff 0020000000 0008000000",
    "trace.records=cache-line trace.line_size=64, 0018000000 01f0ffffff",
    "trace.records=memory, 01f0ffffff"
  })
  void eachKindKeepsItsFetches(String kind, String records) throws IOException {
    try (TraceRecorder recorder = open("t.trc", kind)) {
      recorder.instructions(0x18, 2, 0);
      recorder.access(AccessKind.READ, 0xffff_fff0L, 8, 0, 0, 0);
      recorder.instructions(0x20, 2, 0);
      recorder.intrinsicStep(8, 0);
    }

    assertThat(hexOf("t.trc")).isEqualTo(records.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "t.sptr, full, 25, l1|wrongpath.acc|wrongpath.ins|instr|acc",
    "t.sptr.gz, full, 4, l1|wrongpath.acc|wrongpath.ins|instr|acc",
    "t.trc, full, 9, l1|wrongpath.acc|wrongpath.ins|instr|acc",
    "t.trc.gz, full, 0, l1|instr|acc",
    "t.trc, cache-line, 0, l1d|l1i.miss|l1i.bytes|acc",
    "t.sptr, cache-line, 25, l1d|wrongpath.acc|acc",
    "t.sptr, memory, 25, l1d|wrongpath.acc|acc"
  })
  void aReplayGivesTheLiveCacheCounts(String name, String kind, int depth, String counters)
      throws IOException {
    record(folder.resolve(name), "trace.records=" + kind);
    Map<String, Number> live =
        new TreeMap<>(record(folder.resolve("own"), "wrongpath.depth=" + depth).stats());
    live.keySet().removeIf(counter -> !counter.matches("(" + counters + ").*"));

    RunResult replayed = replay(folder.resolve(name), "wrongpath.depth=" + depth);

    assertThat(replayed.stats()).containsAllEntriesOf(live).doesNotContainKey("branches");
    assertThat(replayed.stats().containsKey("instructions")).isEqualTo(kind.equals("full"));
    assertThat(replayed.notes()).anyMatch(note -> note.contains("hold no sizes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "cache-line", "memory"})
  void theCorrectPathsRecordsAreTheSameAtEveryDepth(String kind) throws IOException {
    record(folder.resolve("deep.trc"), "trace.records=" + kind);
    record(folder.resolve("none.trc"), "wrongpath.depth=0 trace.records=" + kind);
    String deep = hexOf("deep.trc");

    assertThat(deep.replaceAll("\\G(?:8.{9}|(.{10}))", "$1"))
        .isEqualTo(hexOf("none.trc"))
        .isNotEqualTo(deep);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t.sptr | ''                       | wrongpath.depth=26       | recorded with a depth of 25
          t.sptr | ''                       | branch.predictor=two-bit | = two-level
          t.sptr | trace.records=memory     | wrongpath.depth=5        | cannot be cut
          t.sptr | trace.records=cache-line | observe.skip=5           | cache-line trace leaves
          t.trc  | ''                       | wrongpath.depth=26       | at most 25 instructions
          t.trc  | wrongpath.depth=0        | ''                       | the trace has none
          t.trc  | trace.records=cache-line | ''                       | needs the .spst file
          """)
  void whatTheRecordsCannotTellIsRefused(
      String name, String recorded, String replayed, String reason) {
    record(folder.resolve(name), recorded);

    assertThatThrownBy(() -> replay(folder.resolve(name), replayed))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void damageIsReportedWithItsPlace() throws IOException {
    Path file = folder.resolve("t.sptr");
    record(file, "");
    byte[] whole = Files.readAllBytes(file);

    assertRefused(file, Arrays.copyOf(whole, 1003), "t.sptr: byte 1000", "cut short");
    assertRefused(file, Arrays.copyOf(whole, 1000), "200 records", "t.spst says");
    assertRefused(file, changed(whole, 1000), "t.sptr: byte 1000", "the tag");
    assertRefused(file, changed(whole, 15), "t.sptr: byte 15", "the tag");
    assertRefused(file, changed(whole, 1002), "checksum", "t.spst");
    Path statistics = folder.resolve("t.spst");
    String text = Files.readString(statistics);
    Files.writeString(statistics, text.substring(0, 100));
    assertRefused(file, whole, "t.spst:", "cut short");
    Files.writeString(statistics, text.replace("count\trecords", "count records"));
    assertRefused(file, whole, "t.spst:", "expected a setting or a count");

    Path packed = folder.resolve("u.trc.gz");
    record(packed, "");
    assertRefused(packed, Arrays.copyOf(Files.readAllBytes(packed), 9000), "u.trc.gz", "cut short");
  }

  private static byte[] changed(byte[] bytes, int place) {
    byte[] changed = bytes.clone();
    changed[place] ^= 0x10;
    return changed;
  }

  private static void assertRefused(Path file, byte[] bytes, String... words) throws IOException {
    Files.write(file, bytes);
    assertThatThrownBy(() -> replay(file, ""))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void anAddressBeyondThirtyTwoBitsLeavesNoFile() {
    TraceRecorder recorder = open("t.sptr", "");
    recorder.instructions(0, 100_000, 0);
    recorder.access(AccessKind.WRITE, 1L << 32, 4, 0, 0, 0);
    recorder.instructions(0, 100_000, 0);
    recorder.close();

    assertThat(recorder.failure()).contains("t.sptr", "0x100000000", "32 bits");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void otherFormatsHaveNoKinds() {
    assertThatThrownBy(() -> open("t.din", "trace.records=memory"))
        .hasMessageContaining("ends in .trc or .sptr");
    assertThat(folder).isEmptyDirectory();
  }
}
