package io.jspex.internal.hwmodel.chunks;

import static io.jspex.internal.hwmodel.chunks.Board.BASIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkMachineTest {
  private static final String TENS = "chunks.placement=fixed chunks.length=10 chunks.miss_after=0";
  private static final String REMOVAL = "chunks.detect_locks=false";

  /** Figure 1 of the paper. Each thread's first load misses, which keeps its chunks in flight. */
  @Test
  void aCommitSendsEachReaderBackToTheCheckpointBeforeItsLoad() {
    Board board = new Board(TENS, "?p .*39", "?q .*22 ?a .*11", ".*40 a=1", "?s .*13 ?a .*15");

    assertThat(board.scripts.stream().map(script -> script.restarts))
        .containsExactly(List.of(), List.of(20), List.of(), List.of(10));
    assertThat(board.results()).containsExactly(0L, 0L, 1L, 0L, 1L);
    assertThat(board.count("chunks.rollbacks.data")).isEqualTo(2);
    assertThat(board.count("chunks.discarded")).isEqualTo(2 + 2);
    assertThat(board.count("chunks.instructions.discarded")).isEqualTo(15 + 20);
  }

  @Test
  void noPlacementLetsStoreBufferingReadTwoZeros() {
    assertThat(storeBuffering("")).containsOnly(List.of(0L, 1L), List.of(1L, 0L), List.of(1L, 1L));
  }

  @Test
  void missedSnoopsDo() {
    assertThat(storeBuffering("conflicts.miss_rate=1 verify=true")).contains(List.of(0L, 0L));
  }

  private static Set<List<Long>> storeBuffering(String settings) {
    Set<List<Long>> outcomes = new HashSet<>();
    for (int length : new int[] {1, 2, 3, 1000}) {
      for (int delay : new int[] {0, 1, 2, 20, 800}) {
        String all = settings + " chunks.placement=fixed chunks.length=" + length;
        outcomes.add(new Board(all, "x=1 ?y", ".*" + delay + " y=1 ?x").results());
        outcomes.add(new Board(all, ".*" + delay + " x=1 ?y", "y=1 ?x").results());
      }
    }
    return outcomes;
  }

  @Test
  void aLockStoreRollsBackADisjointSection() {
    Board board = new Board(BASIC, "(l x=1 l)", "(l y=1 l)");

    assertThat(board.count("chunks.rollbacks")).isEqualTo(1);
    assertThat(board.count("chunks.rollbacks.lock")).isEqualTo(1);
    assertThat(board.count("chunks.sections.b")).isEqualTo(2);
    assertThat(board.count("packet_addresses.mean")).isEqualTo(2);
    assertThat(board.count("packet_addresses.max")).isEqualTo(2);
    assertThat(board.count("chunks.stores.broadcast")).isEqualTo(6);
    assertThat(board.count("chunks.bus_cycles")).isEqualTo(2 * (10 + 2 * 2));
  }

  @Test
  void silentStoreRemovalLetsThemOverlap() {
    Board board = new Board(REMOVAL, "(l x=1 l)", "(l y=1 l)");

    assertThat(board.count("chunks.rollbacks")).isZero();
    assertThat(board.count("chunks.packets")).isEqualTo(2);
    assertThat(board.count("packet_addresses.max")).isEqualTo(1);
    assertThat(board.count("chunks.stores.merged")).isEqualTo(2);
    assertThat(board.count("chunks.stores.silent")).isEqualTo(2);
  }

  @Test
  void mergingAloneDoesNot() {
    Board board = new Board("chunks.stores=merged", "(l x=1 l)", "(l y=1 l)");

    assertThat(board.count("chunks.rollbacks.lock")).isEqualTo(1);
    assertThat(board.count("chunks.stores.broadcast")).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {BASIC, REMOVAL, ""})
  void twoIncrementsOfOneCounterCostOneRollback(String settings) {
    Board board = new Board(settings, "(l ?c c+1 l)", "(l ?c c+1 l)");

    assertThat(board.count("chunks.rollbacks")).isEqualTo(1);
    assertThat(board.valueOf('c')).isEqualTo(2);
  }

  @Test
  void aCheckpointAfterTheAcquirePublishesTheHeldLock() {
    Board board =
        new Board(
            REMOVAL + " chunks.placement=fixed chunks.length=4",
            ".*3 (l x=1 l)",
            ".*40 (l ?z y=1 l)");

    assertThat(board.count("chunks.sections.a")).isEqualTo(1);
    assertThat(board.count("chunks.rollbacks.lock")).isPositive();
    assertThat(board.scripts.get(0).restarts).isEmpty();
    assertThat(board.scripts.get(1).restarts).containsOnly(40);
    assertThat(board.memory).containsEntry('x', 1L).containsEntry('y', 1L).containsEntry('l', 0L);
  }

  @Test
  void aLoadOfTheChunksOwnStoreMakesNoStoreSilent() {
    Board board = new Board("", "x=1 ?x x=1", "?x");

    assertThat(board.count("chunks.stores.silent")).isZero();
    assertThat(board.count("chunks.stores.broadcast")).isEqualTo(1);
    assertThat(board.results()).containsExactly(1L, 1L);
  }

  @Test
  void aLatecomersStoreRollsBackOnlyWhatIsPastTheBarrier() {
    Board board = new Board("", "@f ?x", ".*1000 x=7 .*1000 f=1");

    assertThat(board.count("chunks.rollbacks")).isEqualTo(1);
    assertThat(board.scripts.get(0).restarts).containsExactly(1);
    assertThat(board.results()).containsExactly(7L);
    assertThat(board.count("chunks.barriers.retained")).isEqualTo(1);
  }

  @Test
  void withoutThatStoreNothingRollsBack() {
    Board board = new Board("", "@f ?x", ".*1000 f=0 .*1000 f=1");

    assertThat(board.count("chunks.rollbacks")).isZero();
    assertThat(board.count("chunks.barriers.opened")).isEqualTo(1);
  }

  @Test
  void nothingCommitsPastAClosedBarrier() {
    assertThat(new Board("", "@f y=1", ".*2000 ?y .*2000 f=1").results()).containsExactly(0L);
  }

  @Test
  void passingABarrierSavesAtMostAWindow() {
    String[] programs = {"@f .*3000", ".*5000 f=1"};
    Board passing = new Board("chunks.window=1000", programs);
    Board waiting = new Board("chunks.window=1000 chunks.pass_barriers=false", programs);

    assertThat(passing.count("chunks.barriers.retained")).isEqualTo(999);
    assertThat(waiting.count("cycles") - passing.count("cycles")).isBetween(900L, 1000L);
    assertThat(waiting.count("stalls.barrier")).isGreaterThan(4500);
  }

  @Test
  void lockDetectionKeepsASectionWholeAndApart() {
    String program = "?a (l .*30 x=1 l) ?b";

    assertThat(new Board(TENS, program).count("chunks.sections.b")).isEqualTo(1);
    assertThat(new Board(TENS + " " + REMOVAL, program).count("chunks.sections.a")).isEqualTo(1);
    assertThat(new Board(REMOVAL, program).count("chunks.sections.c")).isEqualTo(1);
    assertThat(new Board("chunks.window=20", program).count("chunks.sections.a")).isEqualTo(1);
  }

  @Test
  void onlyLinesMakeNeighboursConflict() {
    String[] programs = {"?x", "X=1"};

    assertThat(new Board("", programs).count("chunks.rollbacks.false_sharing")).isEqualTo(1);
    assertThat(new Board("chunks.granularity=word", programs).count("chunks.rollbacks")).isZero();
  }

  @Test
  void missesOverlapAsFarAsTheLoadQueueLets() {
    long one = new Board("", "?a").count("cycles");

    assertThat(new Board("", "?a ?b ?c ?d").count("cycles")).isEqualTo(one + 3);
    assertThat(new Board("chunks.load_queue=2", "?a ?b ?c ?d").count("cycles"))
        .isEqualTo(2 * (one + 1));
  }

  @Test
  void aMissEndsAChunkThatIsLongEnough() {
    Board board = new Board("", "?a .*14 ?b .*3 ?c .");

    assertThat(board.count("chunks.cuts.miss")).isEqualTo(1);
    assertThat(board.count("chunk_length.max")).isEqualTo(16);
  }

  @Test
  void anAdaptiveLengthHalvesAndGrowsWithinItsBounds() {
    ChunkLength length =
        new ChunkLength(ChunkSettings.of(Board.settings(1, "")), new SplittableRandom(1));
    length.rolledBack();
    length.committed();
    assertThat(length.next()).isEqualTo(128 + 16);
    IntStream.range(0, 9).forEach(unused -> length.rolledBack());
    assertThat(length.next()).isEqualTo(16);
    IntStream.range(0, 99).forEach(unused -> length.committed());
    assertThat(length.next()).isEqualTo(1024);
  }

  @Test
  void anAdaptiveLengthMustStartWithinItsBounds() {
    assertThatThrownBy(() -> Board.settings(1, "chunks.length=8"))
        .hasMessageContaining("chunks.placement = fixed");
  }

  @Test
  void aRelaxedCoreWaitsOnlyForItsWindowOrAtASynchronisation() {
    Multiprocessor machine =
        new Multiprocessor(new Chip(Board.settings(1, "chunks.core=relaxed chunks.window=100")));
    RelaxedCores cores = new RelaxedCores(machine);
    machine.scheduler.start(0);
    ModelThread thread = Objects.requireNonNull(machine.scheduler.next());
    long miss = new Board("", "?a").count("cycles");

    for (char variable = 'a'; variable <= 'b'; variable++) {
      cores.execute(thread, 1);
      cores.access(thread, Script.addressOf(variable), Long.BYTES, variable == 'b', 0);
    }
    cores.execute(thread, 98);
    assertThat(thread.ahead()).isEqualTo(100);
    cores.execute(thread, 1);
    assertThat(thread.ahead()).isEqualTo(miss + 1);
    cores.access(thread, Script.addressOf('c'), Long.BYTES, true, 0);
    cores.drain(thread);
    assertThat(thread.ahead()).isEqualTo(2 * miss);
  }
}
