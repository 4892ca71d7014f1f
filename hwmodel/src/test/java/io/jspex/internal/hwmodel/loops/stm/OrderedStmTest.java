package io.jspex.internal.hwmodel.loops.stm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import io.jspex.internal.hwmodel.stats.SharingLog;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedStmTest {
  private static final long X = 0x1000;
  private static final String SMALL = "l3u.size=64K l2u.size=8K ";

  private static LoopRig rig(int threads, String settings) {
    return new LoopRig(
        "ordered-stm", SMALL + "zero_latency=true cores=" + threads + " " + settings);
  }

  /**
   * Three rows that share a cursor. Each has the instructions before, within and after its update.
   */
  private static ScriptedLoop rows(int[]... times) {
    ScriptedLoop loop =
        new ScriptedLoop(
            times.length,
            (i, heap) -> {
              heap.compute(times[i][0]);
              long cursor = heap.load(X, 4);
              heap.compute(times[i][1]);
              heap.store(X, 4, cursor + 1);
              heap.compute(times[i][2]);
            });
    loop.write(X, 4, 3);
    return loop;
  }

  private static int[] at(int before, int within, int after) {
    return new int[] {before, within, after};
  }

  @ParameterizedTest
  @CsvSource({
    "stm.pending_write=forward, 1, 0, 0, 1.0",
    "stm.pending_write=stall, 0, 1, 0, 1.0",
    "stm.pending_write=abort, 0, 0, 1, 0.75",
    "stm.system=plain, 0, 0, 1, 0.75"
  })
  void aLoadOfAPendingWrite(String policy, int forwards, int stalls, int aborts, double rate) {
    LoopRig rig = rig(3, policy).run(rows(at(1, 1, 2000), at(500, 1, 1), at(9000, 1, 1)));
    assertThat(rig.count("stm.forwarded")).isEqualTo(forwards);
    assertThat(rig.count("stm.stalls")).isEqualTo(stalls);
    assertThat(rig.count("stm.stall_cycles.read") > 1000).isEqualTo(stalls > 0);
    assertThat(rig.count("stm.aborts.pending_write")).isEqualTo(aborts);
    assertThat(rig.count("stm.stall_cycles.retry") > 1000).isEqualTo(aborts > 0);
    assertThat(rig.figure("stm.commit_rate")).isEqualTo(rate);
  }

  @Test
  void retryingAtOnceAbortsUntilTheWriterCommits() {
    LoopRig rig =
        rig(2, "stm.system=plain stm.retry=at-once").run(rows(at(1, 1, 2000), at(500, 1, 1)));
    assertThat(rig.count("stm.aborts.pending_write")).isEqualTo(3);
  }

  @Test
  void anAbortCascadesToThoseThatTookItsValue() {
    LoopRig rig = rig(3, "").run(rows(at(1, 3000, 1), at(100, 1, 1), at(1000, 1, 1)));
    assertThat(rig.count("stm.aborts.conflict")).isEqualTo(1);
    assertThat(rig.count("stm.aborts.cascade")).isEqualTo(1);
    assertThat(rig.figure("stm.commit_rate")).isEqualTo(0.6);
    assertThat(rig.chip.sharing.abortedCycles().values())
        .containsExactly(rig.count("core_cycles.aborted"));
  }

  @Test
  void aTransactionMayCommitOnceAllBeforeItHaveFinished() {
    Progress table = new Progress(3);
    table.finish(0);
    table.finish(2);
    assertThat(new boolean[] {table.allows(0), table.allows(1), table.allows(2)})
        .containsExactly(true, false, false);
    table.finish(1);
    assertThat(table.allows(2)).isTrue();
    table.commit(0);
    table.finish(0);
    assertThat(table.allows(0)).isTrue();
    table.rewind(2);
    assertThat(table.allows(0)).isFalse();
  }

  /** Transaction 1 is parked behind a long one while 2, the last of the three, finishes. */
  @ParameterizedTest
  @CsvSource({"8, 2", "0, 1"})
  void onlyWritersOfOneWordCommitInOrder(int apart, int outOfOrder) {
    int[] lengths = {1000, 10, 2000, 3000, 9000};
    ScriptedLoop loop =
        new ScriptedLoop(
            5,
            (i, heap) -> {
              heap.store(i == 2 ? X + 64 + apart : X + 64L * i, i);
              heap.compute(lengths[i]);
            });
    LoopRig rig = rig(3, "").run(loop);
    assertThat(rig.count("stm.out_of_order")).isEqualTo(outOfOrder);
    assertThat(rig.count("stm.aborted")).isZero();
  }

  private static ScriptedLoop diagonal(int rows) {
    return new ScriptedLoop(
        rows,
        (i, heap) -> {
          long cursor = heap.load(X + 4L * i, 4);
          heap.compute(2000);
          heap.store(X + 4L * i, 4, cursor + 1);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"ordered", "plain", "none"})
  void aDiagonalMatrixHasNoConflictsAndScales(String system) {
    LoopRig rig = rig(8, "stm.system=" + system).run(diagonal(64));
    assertThat(rig.figure("stm.commit_rate")).isEqualTo(1);
    assertThat(rig.count("cycles")).isBetween(8 * 2003L, 8 * 2300L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stm.locks=2", "stm.lock_bytes=8"})
  void onlyThePlainStmTakesAliasesForConflicts(String locks) {
    LoopRig plain = rig(8, "stm.system=plain " + locks).run(diagonal(64));
    assertThat(plain.count("stm.aborts.alias")).isPositive().isEqualTo(plain.count("stm.aborted"));
    assertThat(plain.chip.sharing.counts().keySet())
        .allMatch(conflict -> conflict.kind() == SharingLog.Kind.FALSE_SHARING);
    assertThat(rig(8, locks).run(diagonal(64)).count("stm.aborted")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"ordered, 0, 0", "plain, 1, 0", "ordered, 0, 1", "plain, 1, 1"})
  void aLaterStoreDisturbsNobodyUnlessItHoldsALock(String system, int aborts, int earlierWrites) {
    ScriptedLoop loop =
        new ScriptedLoop(
            2,
            (i, heap) -> {
              heap.compute(i == 0 ? 1000 : 1);
              if (i + earlierWrites > 0) {
                heap.store(X, i + 1);
              } else {
                heap.load(X);
              }
            });
    LoopRig rig = rig(2, "stm.system=" + system).run(loop);
    assertThat(rig.count("stm.aborts.lock")).isEqualTo(aborts).isEqualTo(rig.count("stm.aborted"));
  }

  @ParameterizedTest
  @CsvSource({"ordered, 1, 130, 4", "ordered, 4, 310, 1", "plain, 1, 130, 4", "none, 1, 0, 4"})
  void eachOperationCostsItsInstructions(String system, int batch, int each, int transactions) {
    LoopRig rig = rig(1, "stm.system=" + system + " stm.batch=" + batch).run(diagonal(4));
    assertThat(rig.count("stm.committed")).isEqualTo(transactions);
    assertThat(rig.count("stm.instructions")).isEqualTo((long) each * transactions);
    assertThat(rig.count("cycles")).isEqualTo(4 * 2003L + (long) each * transactions);
    assertThat(rig.count("core_cycles.stalled")).isEqualTo(rig.count("stm.commit_cycles"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aFullRingStallsItsThreadAndAnAbortEmptiesIt(int slots) {
    ScriptedLoop loop =
        new ScriptedLoop(
            20,
            (i, heap) -> {
              if (i == 0) {
                heap.compute(5000);
                heap.store(X, 1);
              } else if (i == 1) {
                heap.load(X);
              }
            });
    LoopRig rig = rig(2, "stm.slots=" + slots).run(loop);
    assertThat(rig.count("stm.peak_slots")).isEqualTo(slots);
    assertThat(rig.count("stm.aborts.conflict")).isEqualTo(1);
    assertThat(rig.count("stm.aborts.rewind")).isEqualTo(slots);
    assertThat(rig.count("stm.stall_cycles.commit")).isGreaterThan(4000);
  }

  /** Iteration 4 never ends on stale data, and its thread has parked what iteration 2 waits for. */
  @ParameterizedTest
  @ValueSource(
      strings = {"stm.pending_write=stall", "stm.pending_write=abort", "stm.system=plain", ""})
  void anAttemptThatNeverEndsHoldsUpNobodyForEver(String settings) {
    ScriptedLoop loop =
        new ScriptedLoop(
            5,
            (i, heap) -> {
              heap.compute(i == 0 ? 2000 : i == 2 ? 500 : 1);
              if (i == 1) {
                heap.store(X, 1);
              } else if (i == 2) {
                heap.store(X + 8, heap.load(X));
              } else if (i == 4 && heap.load(X + 8) == 0) {
                for (int spins = 0; spins < 100; spins++) {
                  heap.compute(20_000);
                }
                throw new AssertionError("it was never aborted");
              }
            });
    assertThat(rig(3, settings).run(loop).count("stm.aborts.conflict")).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"0, 39", "39, 0"})
  void withoutAnStmSharingIsAnErrorHoweverFarApart(int writer, int reader) {
    ScriptedLoop loop =
        new ScriptedLoop(
            40,
            (i, heap) -> {
              heap.load(X - 8);
              if (i == writer) {
                heap.store(X + 4, 4, 0);
              } else if (i == reader) {
                heap.load(X);
              }
            });
    assertThat(rig(2, "stm.system=none").faultOf(loop)).contains("iteration 39 at line 2");
    assertThat(loop.live).isZero();
  }

  @ParameterizedTest
  @CsvSource({"stm.locks=3, power of two", "stm.retry=at-once, needs stm.pending_write"})
  void refusesSettingsThatMeanNothing(String settings, String cause) {
    assertThatThrownBy(() -> rig(2, settings)).hasMessageContaining(cause);
  }

  @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyLoopGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    int threads = 1 + random.nextInt(7);
    int batch = 1 + random.nextInt(2) * random.nextInt(5);
    int slots = random.nextInt(4);
    String[] systems = {
      "stm.slots=" + slots,
      "stm.pending_write=stall stm.slots=" + slots,
      "stm.pending_write=abort stm.slots=" + slots,
      "stm.pending_write=abort stm.retry=at-once stm.slots=" + slots,
      "stm.system=plain",
      "stm.system=plain stm.retry=at-once"
    };
    String settings =
        "cores=%d stm.batch=%d stm.locks=%d stm.lock_bytes=%d %s"
            .formatted(
                threads,
                batch,
                1 << random.nextInt(12),
                1 << random.nextInt(5),
                systems[random.nextInt(3) == 0 ? 0 : random.nextInt(systems.length)]);
    LoopRig rig = new LoopRig("ordered-stm", SMALL + settings);
    for (int loops = 0; loops < 2; loops++) {
      ScriptedLoop loop = RandomLoops.any(random);
      rig.run(loop);
      assertThat(loop.live).isZero();
      assertThat(loop.mostLive).isLessThanOrEqualTo(threads * (slots + 1) * batch);
    }
    assertThat(TestMachines.sum(rig.stats(), "stm.aborts.")).isEqualTo(rig.count("stm.aborted"));
    assertThat(TestMachines.sum(rig.stats(), "stm.stall_cycles.") + rig.count("stm.commit_cycles"))
        .isLessThanOrEqualTo(rig.count("core_cycles.stalled"));
  }
}
