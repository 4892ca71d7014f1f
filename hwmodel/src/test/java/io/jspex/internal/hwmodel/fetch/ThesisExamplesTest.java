package io.jspex.internal.hwmodel.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Timings that the thesis states, and cases worked out by hand from its rules. */
class ThesisExamplesTest {
  private static final int FAR = 320;

  @TempDir Path folder;

  /** A method of 128 instructions from address 0, whose second is a branch. */
  private static void describe(ReferenceSink sink, int target) {
    byte[] opcodes = new byte[128];
    int[] targets = new int[128];
    boolean[] joins = new boolean[128];
    Arrays.fill(targets, -1);
    opcodes[1] = (byte) RandomProgram.IFEQ;
    targets[1] = target / 4;
    joins[target / 4] = true;
    sink.method(new MethodCode(0, "f", opcodes, targets, joins));
  }

  private static void branch(ReferenceSink sink, boolean taken) {
    sink.instructions(0, 2, 0);
    sink.branch(4, 0, taken, 0, 0);
  }

  /** Lets the bus fall idle, without suggesting anything. */
  private static void idle(ReferenceSink sink, int cycles) {
    for (int i = 0; i < cycles; i++) {
      sink.fetch(0, 4);
    }
  }

  /** The stall at {@code visited}, long after the branch has fallen through. */
  private static Map<String, Number> afterFallingThrough(String machine, int target, int visited) {
    return Runs.stats(
        "observe.warmup=44 " + machine,
        sink -> {
          describe(sink, target);
          branch(sink, false);
          idle(sink, 40);
          branch(sink, true);
          sink.fetch(visited, 4);
        });
  }

  @Test
  void theWantedWordArrivesInCycleSixAndTheRequestEndsInCycleSeven() {
    assertThat(Runs.stats("fetch.prefetch=none", sink -> sink.fetch(20, 4)))
        .containsEntry("cycles", 6L);
    // The second request asks in cycle 7, and gets the bus in cycle 8.
    Map<String, Number> two =
        Runs.stats(
            "fetch.prefetch=none",
            sink -> {
              sink.fetch(20, 4);
              sink.fetch(FAR, 4);
            });
    assertThat(two).containsEntry("cycles", 13L);
  }

  @ParameterizedTest
  @CsvSource({"12, 2", "4, 4"})
  void aPrefetchThreeCyclesAheadSavesTwoMoreThanOneCycleAhead(int fetchahead, long stall) {
    assertThat(
            Runs.stats(
                "fetch.prefetch=next-line fetch.fetchahead=" + fetchahead,
                sink -> sink.instructions(0, 9, 0)))
        .containsEntry("fetch.miss_cycles.next_line", stall)
        .containsEntry("fetch.prefetches.next_line.distance.max", 5 - stall);
  }

  @ParameterizedTest
  @CsvSource({
    "none, 26, 6, 2",
    "next-line fetch.fetchahead=24, 21, 9, 3",
    "next-line, 21, 9, 3",
    "next-line fetch.fetchahead=8, 24, 9, 3"
  })
  void sixteenStraightInstructions(String algorithm, long cycles, long bus, long lines) {
    assertThat(Runs.stats("fetch.prefetch=" + algorithm, sink -> sink.instructions(0, 16, 0)))
        .containsEntry("cycles", cycles)
        .containsEntry("fetch.miss_cycles", cycles - 16)
        .containsEntry("fetch.bus_cycles", bus)
        .containsEntry("fetch.bus_utilisation", (double) bus / cycles)
        .containsEntry("l1i.bytes_from", 32 * lines)
        .containsEntry("fetch.footprint_bytes", 64L);
  }

  @ParameterizedTest
  @CsvSource({"wrong-path, 0, 1", "next-line, 5, 0", "hybrid, 5, 0"})
  void aBranchThatFellThroughIsLaterTaken(String algorithm, long stall, long gains) {
    String machine = "fetch.prefetch=" + algorithm;

    assertThat(afterFallingThrough(machine, FAR, FAR)).containsEntry("fetch.miss_cycles", stall);
    assertThat(afterFallingThrough(machine + " observe.warmup=0", FAR, FAR))
        .containsEntry("fetch.prefetches.target.gains", gains);
  }

  @Test
  void aTakenBranchsPrefetchCoincidesWithTheDemand() {
    Map<String, Number> stats =
        Runs.stats(
            "",
            sink -> {
              describe(sink, FAR);
              branch(sink, true);
              sink.fetch(FAR, 4);
            });

    assertThat(stats)
        .containsEntry("fetch.prefetches.target.issued", 0L)
        .containsEntry("fetch.miss_cycles", 10L);
  }

  @ParameterizedTest
  @CsvSource({"target-table, 1", "hybrid, -1"})
  void theHybridTableRecordsNoSequentialSuccessor(String algorithm, long afterZero) {
    TargetTable table =
        new TargetTable(FetchSettings.of(Runs.machine("fetch.prefetch=" + algorithm)));

    assertThat(LongStream.of(0, 1, 9, 0, 1).map(table::execute))
        .containsExactly(-1L, -1L, -1L, afterZero, 9L);
  }

  @ParameterizedTest
  @CsvSource({"336, 10, 0", "336, 11, 5", "340, 10, 5", "340, 11, 0"})
  void aTargetBeyondTheThresholdPrefetchesTheFollowingLine(int target, int line, long stall) {
    // The second branch prefetches nothing new.
    assertThat(afterFallingThrough("fetch.threshold=16", target, 32 * line))
        .containsEntry("fetch.miss_cycles", stall);
  }

  @Test
  void theSecondTargetLineTakesNoAddressAndNoWait() {
    assertThat(afterFallingThrough("fetch.target_lines=2 observe.warmup=0", FAR, FAR + 32))
        .containsEntry("fetch.bus_cycles", 3L + 3 + 2)
        .containsEntry("fetch.miss_cycles", 5L)
        .containsEntry("fetch.prefetches.target.accuracy", 0.5);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "0, 7, 5"})
  void aProfileAdmitsOnlyBranchesThatGoBothWays(int taken, int notTaken, long stall)
      throws IOException {
    Path profile = Files.writeString(folder.resolve("p"), "0x4\t" + taken + "\t" + notTaken + "\n");

    assertThat(afterFallingThrough("fetch.prefetch=prof-1 fetch.profile=" + profile, FAR, FAR))
        .containsEntry("fetch.miss_cycles", stall);
  }

  @Test
  void aDamagedProfileIsRefusedByLine() throws IOException {
    Path profile = Files.writeString(folder.resolve("p"), "0x4\t1\t1\n0x8\tmany\t1\n");

    assertThatThrownBy(
            () -> afterFallingThrough("fetch.prefetch=prof-1 fetch.profile=" + profile, FAR, FAR))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(profile + ":2");
  }

  @Test
  void anInstructionThatSpansLinesWaitsForBoth() {
    // The second request leaves in cycle 8, when the first has ended.
    assertThat(Runs.stats("fetch.prefetch=none", sink -> sink.fetch(30, 5)))
        .containsEntry("cycles", 13L)
        .containsEntry("fetch.miss_cycles", 12L)
        .containsEntry("l1i.accesses.instr", 2L);
  }

  @Test
  void anInvalidatedLineMissesAgain() {
    Map<String, Number> stats =
        Runs.stats(
            "fetch.prefetch=none",
            sink -> {
              idle(sink, 9);
              sink.invalidate(32, 4);
              idle(sink, 9);
              sink.invalidate(0, 0);
              idle(sink, 9);
            });

    assertThat(stats)
        .containsEntry("l1i.misses.instr", 2L)
        .containsEntry("fetch.misses_without_prefetch", 2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          l1=data                                    | l1 = split
          l1i.prefetcher=tagged                      | l1i.prefetcher = none
          l1i.replacement=fifo                       | l1i.replacement = lru
          wrongpath.depth=5                          | wrongpath.depth = 0
          fetch.fetchahead=33                        | the nearest is 32
          fetch.target_lines=2 fetch.ports=2         | fetch.ports = 1
          fetch.prefetch=hybrid fetch.table_ways=256 | the nearest is 128
          fetch.gap_model=true l1i.ways=2            | l1i.ways = 1
          fetch.gap_model=true fetch.threshold=8     | fetch.threshold = unbounded
          fetch.gap_model=true fetch.prefetch=hybrid | has no effect
          speculation=swarm fetch.wait=3             | has no effect
          """)
  void impossibleMachinesAreRefused(String assignments, String reason) {
    assertThatThrownBy(() -> Runs.machine(assignments))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }
}
