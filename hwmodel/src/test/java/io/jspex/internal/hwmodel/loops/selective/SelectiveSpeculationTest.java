package io.jspex.internal.hwmodel.loops.selective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import io.jspex.internal.hwmodel.ops.Mark;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectiveSpeculationTest {
  private static final long ENT = 0x1000;
  private static final long FREE = 0x1008;
  private static final long TABLE = 0x2000;
  private static final String NO_COSTS =
      "zero_latency=true l2u.size=8K selective.launch_cycles=0 selective.check_cycles=0 ";

  private static LoopRig rig(String settings) {
    return new LoopRig("loop-speculation", NO_COSTS + settings);
  }

  private static void launch(ScriptedLoop.Heap heap, int point, int i, long free) {
    heap.mark(Mark.GUESS, ENT, 8, i + 1);
    heap.mark(Mark.GUESS, FREE, 8, free + 1);
    heap.mark(Mark.LAUNCH, 0, 0, point);
  }

  /** The paths of table 3, to the nearest fortieth, with delays of 50, 140 and 200 for ent. */
  private static ScriptedLoop compress(int count) {
    return new ScriptedLoop(
        count,
        (i, heap) -> {
          int draw = i * 7 % 40;
          heap.load(ENT);
          long free = heap.load(FREE);
          heap.load(TABLE);
          heap.compute(27);
          launch(heap, 1, i, free);
          heap.compute(10);
          if (draw < 23) {
            heap.compute(9);
            heap.store(ENT, -i - 1);
            return;
          }
          launch(heap, 2, i, free);
          heap.compute(80);
          if (draw < 36) {
            launch(heap, 3, i, free);
          } else {
            // Sites are places among the ops, so both ways to the target need as many.
            for (int op = 0; op < 3; op++) {
              heap.compute(0);
            }
          }
          heap.compute(19);
          if (draw < 28) {
            heap.store(ENT, -i - 1);
            return;
          }
          launch(heap, 4, i, free);
          heap.compute(59);
          heap.store(FREE, free + 1);
          heap.store(ENT, i + 1);
          if (i == 45) {
            heap.store(TABLE, 1);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"0, 1.923, 1.824", "10, 0.848, 1.502", "0.52173913, 1.804, 1.804"})
  void theCostModelGivesTheWorkedSpeedups(double recovery, double atTop, double later) {
    for (boolean printed : new boolean[] {false, true}) {
      CostModel model = new CostModel(5 * 0.575 + 14 * 0.125, 0.3, 20, recovery, printed);
      assertThat(model.reference()).isCloseTo(10.625, within(1e-9));
      assertThat(model.speedup(new CostModel.Candidate(1, 3, 1, 0.3, 1)))
          .isCloseTo(atTop, within(5e-4));
      assertThat(model.speedup(new CostModel.Candidate(2, 4, 0.425, 0.3 / 0.425, 1)))
          .isCloseTo(later, within(5e-4));
    }
  }

  @Test
  void theFormsOfEquation4DifferForWrongValues() {
    CostModel.Candidate half = new CostModel.Candidate(1, 2, 1, 0.5, 0.5);
    assertThat(new CostModel(1, 0.5, 10, 8, true).cost(half)).isEqualTo(1 + 2.5 + 0.5 + 2);
    assertThat(new CostModel(1, 0.5, 10, 8, false).cost(half)).isEqualTo(1 + 2.5 + 0.5 + 6);
  }

  @Test
  void theFilterLeavesOnlyEntAndTargetsItsPredictableDefinition() {
    LoopRig rig = rig("selective.profile_iterations=401").run(compress(401));
    assertThat(rig.findings().tables().get("carried"))
        .map(
            row ->
                "%s %s %d"
                    .formatted(
                        row.labels().get("location"),
                        row.labels().get("decision"),
                        Math.round(400 * row.stats().get("probability").doubleValue())))
        .containsExactlyInAnyOrder(
            "@4096 awaited 229",
            "@4096 awaited 50",
            "@4096 target 120",
            "@4104 predicted 120",
            "@8192 disregarded 1");
    double[] successes = {0.3, 0.706, 0.615, 1};
    for (int point = 1; point <= 4; point++) {
      assertThat(rig.figure("selective.point" + point + ".success"))
          .isCloseTo(successes[point - 1], within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"best, 0, 1", "best, 20, 2", "best, 1000, 4", "earliest, 1000, 1", "wait, 0, -1"})
  void dearerRecoveryMovesTheLaunchDown(String rule, int recovery, int point) {
    String settings =
        "selective.profile_iterations=81 selective.launch=%s selective.recovery_cycles=%d";
    LoopRig rig = rig(settings.formatted(rule, recovery)).run(compress(90));
    assertThat(rig.count("selective.chosen")).isEqualTo(point);
  }

  private static double speculativeCycles(LoopRig rig) {
    return rig.figure("cycles") - rig.figure("selective.cycles.profile");
  }

  /**
   * From point 1, draws 0 and 1 fail at cycle 110, before the guess two iterations earlier fails at
   * 140 and has them run again. That is 20 more squashes, less 2 that the last iteration, having no
   * successor, does not cause.
   */
  @ParameterizedTest
  @CsvSource({"1, 0, 18", "1, 100, 18", "2, 100, 0", "3, 100, 0", "4, 100, 0"})
  void executionTakesWhatTheModelSays(int point, int recovery, int extraSquashes) {
    String common = "selective.profile_iterations=201 selective.recovery_cycles=" + recovery;
    LoopRig waits = rig(common + " selective.launch=wait").run(compress(601));
    LoopRig guesses =
        rig(common + " selective.launch=set selective.point=" + point).run(compress(601));
    String prefix = "selective.point" + point;
    assertThat(waits.count("iterations.aborted")).isZero();
    assertThat(speculativeCycles(waits) / speculativeCycles(guesses))
        .isCloseTo(guesses.figure(prefix + ".speedup"), within(0.02));
    // The profile is one iteration longer than five rounds of the paths.
    assertThat(guesses.figure("selective.right_guesses") / guesses.figure("selective.guesses"))
        .isCloseTo(guesses.figure(prefix + ".success"), within(1.0 / 201));
    assertThat(guesses.count("aborts.path"))
        .isEqualTo(
            guesses.count("selective.guesses")
                - guesses.count("selective.right_guesses")
                + extraSquashes);
  }

  /** Iteration 30 has a surprise. */
  private static ScriptedLoop surprised(long value, long alsoWrites) {
    return new ScriptedLoop(
        64,
        (i, heap) -> {
          heap.load(ENT);
          heap.load(TABLE);
          heap.mark(Mark.GUESS, ENT, 8, i + 1);
          heap.mark(Mark.GUESS, TABLE + 8, 8, heap.load(TABLE + 8));
          heap.mark(Mark.LAUNCH, 0, 0, 0);
          heap.compute(500);
          heap.store(ENT, i == 30 ? value : i + 1);
          heap.store(i == 30 ? alsoWrites : FREE, 1);
        });
  }

  @Test
  void failuresAreToldApartAndAGuessThatNothingChangesHolds() {
    String settings = "selective.profile_iterations=16";
    assertThat(rig(settings).run(surprised(31, FREE)).count("iterations.aborted")).isZero();
    assertThat(rig(settings).run(surprised(0, FREE)).count("aborts.value")).isEqualTo(1);
    LoopRig table = rig(settings).run(surprised(31, TABLE));
    assertThat(table.count("aborts.disregarded")).isEqualTo(1);
    assertThat(table.count("selective.cycles.recovery")).isEqualTo(100);
  }

  @Test
  void checksComeOneAtATimeUnlessBatched() {
    String settings = "selective.profile_iterations=16 selective.check_cycles=600 ";
    LoopRig each = rig(settings).run(surprised(31, FREE));
    LoopRig batched = rig(settings + "selective.batch=16").run(surprised(31, FREE));
    assertThat(speculativeCycles(each)).isBetween(48 * 600.0, 49 * 600.0);
    assertThat(batched.count("selective.checks")).isEqualTo(3);
    assertThat(batched.count("selective.batches.adopted")).isEqualTo(3);
    assertThat(speculativeCycles(batched)).isLessThan(48 * 200.0);
  }

  @Test
  void aBatchThatFailsOrIsLateCostsOnlyTheSerialTime() {
    String settings = "selective.profile_iterations=16 selective.batch=16 ";
    LoopRig failing = rig(settings).run(surprised(31, TABLE));
    assertThat(failing.count("selective.batches.failed")).isEqualTo(1);
    assertThat(failing.count("aborts.batch")).isEqualTo(16);
    LoopRig late = rig(settings + "selective.check_cycles=9000").run(surprised(31, FREE));
    assertThat(late.count("selective.batches.late")).isEqualTo(3);
    assertThat(late.count("cycles")).isEqualTo(64 * 506);
  }

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyLoopGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    int cores = 1 + random.nextInt(9);
    int batch = cores == 1 || random.nextBoolean() ? 0 : 1 + random.nextInt(12);
    List<String> rules =
        List.of("best", "earliest", "wait", "set selective.point=" + random.nextInt(4));
    String settings =
        ("l2u.size=8K l1d.size=1K cores=%d selective.batch=%d selective.launch=%s"
                + " selective.profile_iterations=%d selective.launch_cycles=%d"
                + " selective.check_cycles=%d selective.recovery_cycles=%d")
            .formatted(
                cores,
                batch,
                rules.get(random.nextInt(4)),
                1 + random.nextInt(8),
                random.nextInt(4),
                random.nextInt(3) * 10,
                random.nextInt(3) * 10);
    ScriptedLoop loop = RandomLoops.any(random);
    new LoopRig("loop-speculation", settings).run(loop);
    assertThat(loop.live).isZero();
    assertThat(loop.mostLive).isLessThanOrEqualTo(Math.max(cores, 2 * batch));
  }

  /** Random loops seldom guess at what they carry, or guess right. */
  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void soDoesOneThatOftenGuessesRight(@ForAll long seed) {
    ScriptedLoop loop =
        new ScriptedLoop(
            30,
            (i, heap) -> {
              SplittableRandom own = new SplittableRandom(seed + i);
              long value = heap.load(ENT);
              for (int step = 0; step < 5; step++) {
                int size = 4 << own.nextInt(2);
                long address = ENT + (own.nextInt(16) & -size);
                heap.compute(own.nextInt(30));
                switch (own.nextInt(4)) {
                  case 0 -> value += heap.load(address, size);
                  case 1 -> heap.store(address, size, value + own.nextInt(2) & 1);
                  default -> {
                    heap.mark(Mark.GUESS, address, size, value & 1);
                    heap.mark(Mark.LAUNCH, 0, 0, 0);
                  }
                }
              }
            });
    rig("selective.profile_iterations=6 selective.launch=earliest selective.recovery_cycles=3"
            + " selective.batch="
            + (seed & 4))
        .run(loop);
  }
}
