package io.jspex.internal.hwmodel.loops.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuValuePredictionTest {
  private static final long X = 0x1000;

  private static LoopRig rig(String settings) {
    return new LoopRig("gpu-value-prediction", "l2u.size=8K " + settings);
  }

  private static long carried(int stream) {
    return ScriptedLoop.CARRIED + 8L * stream;
  }

  private static ScriptedLoop streams(int streams, int steps, ScriptedLoop.Body body) {
    ScriptedLoop loop = new ScriptedLoop((long) streams * steps, body);
    loop.streams = streams;
    return loop;
  }

  private static ScriptedLoop adding(int streams, int steps, long increment) {
    return streams(
        streams,
        steps,
        (i, heap) -> {
          long value = heap.load(carried(i % streams));
          heap.compute(303);
          heap.store(carried(i % streams), value + increment);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "3, stride, 1, 5, 3, 1, 9",
    "3, last-value, 1, 8, 0, 7, 15",
    "3, hybrid, 1, 5, 3, 1, 17",
    "3, complex, 1, 5, 3, 1, 9",
    "3, stride, 3, 3, 5, 1, 11",
    "0, last-value, 3, 2, 6, 0, 8"
  })
  void eightStepsTakeSoManyRounds(
      int increment, String predictor, int ahead, int rounds, int hits, int misses, int started) {
    ScriptedLoop loop = adding(1, 8, increment);
    LoopRig rig =
        rig("gpu_values.predictor=" + predictor + " gpu_values.lookahead=" + ahead).run(loop);

    assertThat(loop.carriedValue(0)).isEqualTo(8L * increment);
    assertThat(rig.count("gpu_values.rounds")).isEqualTo(rounds);
    assertThat(rig.count("gpu_values.hits")).isEqualTo(hits);
    assertThat(rig.count("gpu_values.misses")).isEqualTo(misses);
    assertThat(loop.started).hasSize(started);
  }

  @ParameterizedTest
  @CsvSource({"0.9, 0.2, 1.0", "0.9, 0.8, 1.5", "0.98, 1, 1.96"})
  void theFormula(double useful, double accuracy, double speedup) {
    assertThat(ValueCounters.formula(useful, accuracy, 1)).isCloseTo(speedup, within(1e-9));
    assertThat(ValueCounters.formula(useful, ValueCounters.coverage(accuracy, 1), 1))
        .isCloseTo(useful * (1 + accuracy), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "gpu.overheads=true, 12, 22",
    "gpu_values.hardware=true, 2, 2",
    "gpu.overheads=false, 0, 0"
  })
  void aRoundCostsItsThreeStages(String costs, int prepare, int verify) {
    LoopRig rig = rig("gpu.host_mhz=575 " + costs).run(adding(1, 8, 0));

    assertThat(rig.count("gpu_values.stage_cycles.prepare")).isEqualTo(4 * 4 * prepare);
    assertThat(rig.count("gpu_values.stage_cycles.verify")).isEqualTo(4 * 4 * verify);
    assertThat(rig.count("cycles")).isEqualTo(5000 + 4 * 4 * (prepare + 306 + verify));
    assertThat(rig.count("gpu_values.baseline_cycles")).isEqualTo(5000 + 8 * 4 * 306);
  }

  @Test
  void theBaselinePacksStreamsIntoWarpsAndPredictionCannot() {
    LoopRig rig = rig("gpu.multiprocessors=1 gpu.launch_cycles=0").run(adding(32, 8, 0));

    assertThat(rig.figure("gpu_values.speedup")).isCloseTo(1.8 / 32, within(1e-4));
  }

  @Test
  void aDependenceThroughTheHeapIsAMiss() {
    LoopRig rig = rig("").run(streams(1, 8, (i, heap) -> heap.store(X, heap.load(X) + 1)));

    assertThat(rig.count("gpu_values.rounds")).isEqualTo(8);
    assertThat(rig.count("aborts.conflict")).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1"})
  void aMasterGuessesALaggingNeighbourAndWaitsToVerify(int produced, int mispredictions) {
    ScriptedLoop loop =
        streams(
            2,
            1,
            (i, heap) -> {
              long value = heap.load(carried(0));
              heap.compute(i == 0 ? 1000 : 10);
              heap.store(carried(i), value + produced);
            });
    LoopRig rig = rig("").run(loop);

    assertThat(rig.count("gpu_values.speculative_masters")).isEqualTo(1);
    assertThat(rig.count("gpu_values.stalls")).isEqualTo(1);
    assertThat(rig.count("aborts.misprediction")).isEqualTo(mispredictions);
  }

  @Test
  void aWrongGuessMayThrowOrNeverEnd() {
    ScriptedLoop loop =
        streams(
            1,
            6,
            (i, heap) -> {
              long value = heap.load(carried(0));
              while (value != i) {
                if (i % 2 == 0) {
                  heap.exit();
                }
                heap.compute(10_000);
              }
              heap.store(carried(0), value + 1);
            });

    assertThat(rig("gpu_values.predictor=last-value").run(loop).count("gpu_values.misses"))
        .isEqualTo(5);
  }

  @Test
  void aLoopWithoutStreamsRunsOnTheHostWithANote() {
    LoopRig rig = rig("").run(new ScriptedLoop(5, (i, heap) -> heap.store(X, heap.load(X) + 1)));

    assertThat(rig.count("gpu.cycles.host")).isEqualTo(rig.count("cycles"));
    assertThat(rig.findings().notes()).singleElement().asString().contains("without streams");
  }

  /** Steps that read their neighbours' values, and now and then overwrite one. */
  private static ScriptedLoop coupled(Random random) {
    int streams = 1 + random.nextInt(4);
    long seed = random.nextLong();
    return streams(
        streams,
        1 + random.nextInt(random.nextInt(10) == 0 ? 140 : 12),
        (i, heap) -> {
          SplittableRandom own = new SplittableRandom(seed + i);
          long value = heap.load(carried(i % streams)) + 1;
          if (own.nextInt(3) == 0) {
            value += heap.load(carried(own.nextInt(streams)), own.nextBoolean() ? 8 : 1) & 1;
          }
          if (own.nextInt(9) == 0) {
            heap.store(carried(own.nextInt(streams)), value);
          }
          if (value % 17 == 16) {
            heap.irrevocable();
          }
          heap.store(carried(i % streams), value);
        });
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyLoopGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    ScriptedLoop loop = random.nextBoolean() ? coupled(random) : RandomLoops.any(random);
    loop.streams = loop.streams > 0 ? loop.streams : random.nextInt(6);
    String predictor =
        List.of("stride", "last-value", "context", "complex", "hybrid", "injected")
            .get(random.nextInt(6));
    String settings =
        "gpu.multiprocessors=1 gpu.launch_cycles=0 gpu_values.predictor=%s gpu_values.lookahead=%d gpu.overheads=%s zero_latency=%s"
            .formatted(
                predictor, 1 + random.nextInt(3), random.nextBoolean(), random.nextBoolean());

    LoopRig rig = rig(settings).run(loop);

    assertThat(loop.live).isZero();
    assertThat(loop.mostLive).isLessThanOrEqualTo(2);
    assertThat(TestMachines.sum(rig.stats(), "gpu.cycles.")).isEqualTo(rig.count("cycles"));
  }
}
