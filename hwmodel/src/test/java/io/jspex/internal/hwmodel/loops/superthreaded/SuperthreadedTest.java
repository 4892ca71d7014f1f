package io.jspex.internal.hwmodel.loops.superthreaded;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.OpSink;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuperthreadedTest {
  private static final long X = 0x1000;
  private static final long Y = 0x10_0400;
  private static final String ORIG = "ring.wrong_threads=false l1d.buffer=none ";
  private static final String EXACT = ORIG + "zero_latency=true ring.bound_test=before-fork ";

  private static LoopRig rig(String settings) {
    return new LoopRig("superthreaded", settings);
  }

  /** Leaves the wrong threads running, which {@link LoopRig#run} would end. */
  private static void run(LoopRig rig, ScriptedLoop loop) {
    ScriptedLoop serial = loop.serially();
    assertThat(rig.faultOf(loop)).isNull();
    assertThat(loop.memory).isEqualTo(serial.memory);
    assertThat(loop.committed).isEqualTo(serial.committed);
  }

  private static void serialCode(LoopRig rig, Consumer<OpSink> code) {
    code.accept(rig.machine.beginSerial());
    rig.machine.endSerial();
  }

  private static long now(LoopRig rig, String counter) {
    return rig.chip.counters.snapshot().get(counter).longValue();
  }

  private static void begin(ScriptedLoop.Heap heap, long... targets) {
    heap.mark(Mark.LAUNCH, 0, 0, 0);
    for (long target : targets) {
      heap.mark(Mark.WILL_WRITE, target, 8, 0);
    }
    heap.mark(Mark.DECLARED, 0, 0, 0);
  }

  /** The inner loop of figure 7. */
  private static ScriptedLoop row(int i) {
    return new ScriptedLoop(
        i,
        (j, heap) -> {
          begin(heap);
          heap.compute(400);
          heap.load(Y + 64L * j);
        });
  }

  /** While y[4] misses, the three threads after it load too, and are not yet known to be wrong. */
  @ParameterizedTest
  @CsvSource({
    "ring.wrong_threads=false l1d.buffer=none, 4",
    "l1d.buffer=none, 0",
    "l1d.buffer=victim, 0",
    "l1d.buffer=wrong-execution, 0"
  })
  void aWrongThreadFetchesWhatItsUnitNeedsInTheNextLoop(String settings, int misses) {
    LoopRig rig = rig("cores=4 ring.bound_test=last " + settings);
    run(rig, row(4));
    serialCode(rig, core -> core.execute(1000));
    assertThat(now(rig, "l1d.misses.read")).isEqualTo(4);
    boolean inL1 = settings.equals("l1d.buffer=none") || settings.contains("victim");
    for (int unit = 0; unit < 4; unit++) {
      assertThat(rig.chip.memory.servesLocally(unit, Y / 64 + 4, false))
          .isEqualTo(inL1 && unit == 1);
      assertThat(rig.chip.memory.servesLocally(unit, Y / 64 + 5, false))
          .isEqualTo(inL1 && unit == 2);
    }
    run(rig, row(5));
    assertThat(now(rig, "l1d.misses.read")).isEqualTo(4 + misses);
    if (settings.contains("execution")) {
      assertThat(now(rig, "l1d.buffer.used.wrong")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"none, 2", "victim, 0", "wrong-execution, 0"})
  void aSideBufferAbsorbsAWrongThreadsPollution(String buffer, int misses) {
    LoopRig rig = rig("cores=2 l1d.buffer=" + buffer);
    long conflicting = X + 8192;
    rig.chip.memory.access(0, X / 64, 8, false, AccessKind.READ);
    run(
        rig,
        new ScriptedLoop(
            1,
            (i, heap) -> {
              begin(heap);
              heap.compute(100);
              if (i == 1) {
                heap.load(conflicting);
              }
            }));
    serialCode(rig, core -> core.execute(1000));
    rig.chip.memory.access(0, X / 64, 8, false, AccessKind.READ);
    rig.chip.memory.access(0, conflicting / 64, 8, false, AccessKind.READ);
    assertThat(now(rig, "l1d.misses.read")).isEqualTo(1 + misses);
    if (buffer.equals("wrong-execution")) {
      assertThat(now(rig, "l1d.buffer.fills.prefetch")).isEqualTo(1);
    }
  }

  @Test
  void aWrongThreadThatStoresAndThrowsChangesNothing() {
    ScriptedLoop loop =
        new ScriptedLoop(
            1,
            (i, heap) -> {
              begin(heap);
              heap.compute(100);
              heap.store(X + 8L * i, 7);
              if (i > 0) {
                heap.exit();
              }
            });
    LoopRig rig = rig("cores=2");
    run(rig, loop);
    serialCode(rig, core -> core.execute(1000));
    rig.findings();
    assertThat(loop.read(X + 8, 8)).isZero();
    assertThat(loop.live).isZero();
    assertThat(rig.count("ring.marked_wrong")).isEqualTo(1);
    assertThat(rig.count("instructions.aborted")).isEqualTo(102);
    assertThat(rig.count("l1d.accesses.write")).isEqualTo(1);
  }

  @Test
  void aWrongThreadEndsWithItsBudget() {
    ScriptedLoop loop =
        new ScriptedLoop(
            1,
            (i, heap) -> {
              begin(heap);
              do {
                heap.compute(100);
              } while (i > 0);
            });
    LoopRig rig = rig("cores=2 ring.wrong_instructions=250");
    run(rig, loop);
    serialCode(rig, core -> core.execute(5000));
    rig.findings();
    assertThat(rig.count("instructions.aborted")).isEqualTo(400);
  }

  @Test
  void aForkCostsFourCyclesAndTwoForEachValue() {
    ScriptedLoop loop =
        new ScriptedLoop(
            3,
            (i, heap) -> {
              heap.store(X, i);
              begin(heap);
              heap.compute(100);
            });
    // The forks, three continuations, the last computation with its end, and its write-back.
    assertThat(rig(EXACT).run(loop).count("cycles")).isEqualTo(6 + 8 + 8 + 3 + 101 + 1);
  }

  @Test
  void aLoadWaitsForItsTargetStoreOrTheReleaseAndNothingIsSquashed() {
    ScriptedLoop loop =
        new ScriptedLoop(
            30,
            (i, heap) -> {
              begin(heap, X);
              long value = heap.load(X);
              heap.compute(50);
              if (i % 3 > 0) {
                heap.store(X, value + i);
              }
            });
    LoopRig rig = rig(EXACT).run(loop);
    assertThat(rig.count("iterations.aborted")).isZero();
    assertThat(rig.count("cycles")).isBetween(30 * 50L, 30 * 56L);
    assertThat(rig.count("ring.wait_cycles.value")).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "100, 0"})
  void anUndeclaredDependenceIsNamed(int beforeStore, int afterStore) {
    ScriptedLoop loop =
        new ScriptedLoop(
            4,
            (i, heap) -> {
              begin(heap);
              long value = heap.load(X);
              heap.compute(beforeStore);
              heap.store(X, value + 1);
              heap.compute(afterStore);
            });
    assertThat(rig(EXACT).faultOf(loop))
        .startsWith("iteration 1 read @4096 at line 3")
        .contains("iteration 0 at line 5");
    assertThat(loop.committed).containsExactly(0L);
    assertThat(loop.live).isZero();
  }

  @Test
  void aFullBufferWaitsToBeTheHead() {
    ScriptedLoop.Body body =
        (i, heap) -> {
          begin(heap);
          for (int word = 0; word < 3; word++) {
            heap.store(X + 64L * i + 8L * word, 1);
          }
          heap.compute(100);
        };
    LoopRig full = rig(EXACT + "ring.buffer_words=2").run(new ScriptedLoop(2, body));
    assertThat(full.count("cycles")).isGreaterThan(200);
    assertThat(full.count("l1d.accesses.write")).isEqualTo(6);
    assertThat(rig(EXACT).run(new ScriptedLoop(2, body)).count("cycles")).isLessThan(130);
  }

  @Test
  void serialStoresUpdateOtherCopiesAtNoCost() {
    LoopRig rig = rig(ORIG);
    for (int unit = 0; unit < 3; unit++) {
      rig.chip.memory.access(unit, X / 64, 8, false, AccessKind.READ);
    }
    serialCode(rig, core -> core.access(X, 8, true, 0));
    assertThat(rig.count("cycles")).isZero();
    assertThat(rig.count("ring.updates")).isEqualTo(1);
    assertThat(rig.count("ring.updated_copies")).isEqualTo(2);
    assertThat(rig.chip.memory.access(2, X / 64, 8, false, AccessKind.READ)).isEqualTo(1);
  }

  @Test
  void aNextLinePrefetchThatHasArrivedCostsNothing() {
    LoopRig rig = rig("ring.wrong_threads=false l1d.buffer=next-line");
    serialCode(
        rig,
        core -> {
          core.access(X, 8, false, 0);
          core.execute(10);
        });
    assertThat(rig.chip.memory.access(0, X / 64 + 1, 8, false, AccessKind.READ)).isEqualTo(1);
    assertThat(rig.chip.memory.access(0, X / 64 + 2, 8, false, AccessKind.READ)).isGreaterThan(200);
  }

  @Test
  void aUnitWaitsForALineThatAnotherHasMissedOrPrefetched() {
    LoopRig rig = rig("ring.wrong_threads=false l1d.buffer=next-line");
    assertThat(rig.chip.memory.access(0, X / 64, 8, false, AccessKind.READ)).isEqualTo(213);
    rig.chip.clock.advance(100);
    assertThat(rig.chip.memory.access(1, X / 64, 8, false, AccessKind.READ)).isEqualTo(113);
    assertThat(rig.chip.memory.access(2, X / 64 + 1, 8, false, AccessKind.READ)).isEqualTo(112);
    rig.chip.clock.advance(113);
    assertThat(rig.chip.memory.access(3, X / 64, 8, false, AccessKind.READ)).isEqualTo(13);
  }

  private static LoopRig anyMachine(Random random, int cores) {
    List<String> buffers = List.of("none", "victim", "next-line", "wrong-execution");
    return rig(
        "l1d.size=256 l2u.size=2K cores=%d ring.wrong_threads=%s l1d.buffer=%s ring.buffer_words=%d"
            .formatted(
                cores,
                random.nextBoolean(),
                buffers.get(random.nextInt(4)),
                1 + random.nextInt(4)));
  }

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void declaringLoopsGiveTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    int cores = 1 + random.nextInt(9);
    LoopRig rig = anyMachine(random, cores);
    ScriptedLoop first = RandomLoops.declaring(random);
    ScriptedLoop second = RandomLoops.declaring(random);
    run(rig, first);
    serialCode(rig, core -> core.execute(random.nextInt(500)));
    run(rig, second);
    rig.findings();
    assertThat(first.live + second.live).isZero();
    assertThat(first.mostLive).isLessThanOrEqualTo(cores);
    assertThat(rig.count("core_cycles.stalled")).isNotNegative();
    assertThat(rig.count("instructions.committed") + rig.count("instructions.aborted"))
        .isEqualTo(rig.count("instructions"));
  }

  @Property(tries = 250, seed = "2", shrinking = ShrinkingMode.OFF)
  void anyOtherLoopGivesItOrIsRefused(@ForAll long seed) {
    Random random = new Random(seed);
    ScriptedLoop loop = RandomLoops.any(random);
    ScriptedLoop serial = loop.serially();
    String fault = anyMachine(random, 1 + random.nextInt(9)).faultOf(loop);
    if (fault == null) {
      assertThat(loop.memory).isEqualTo(serial.memory);
    } else {
      assertThat(fault).contains("Loops.willWrite");
    }
  }
}
