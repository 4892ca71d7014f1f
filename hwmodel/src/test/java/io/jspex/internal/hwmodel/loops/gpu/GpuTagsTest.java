package io.jspex.internal.hwmodel.loops.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import io.jspex.internal.hwmodel.ops.Mark;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuTagsTest {
  private static final long A = 0x1000;

  private static LoopRig rig(String settings) {
    return new LoopRig("gpu-tags", "l2u.size=8K " + settings);
  }

  /** A[i] = A[B[i]] + 1. */
  private static ScriptedLoop gather(int... b) {
    return new ScriptedLoop(
        b.length,
        (i, heap) -> {
          heap.mark(Mark.WILL_READ, A + 8L * b[i], 8, 0);
          heap.mark(Mark.WILL_WRITE, A + 8L * i, 8, 0);
          heap.mark(Mark.DECLARED, 0, 0, 0);
          heap.store(A + 8L * i, heap.load(A + 8L * b[i]) + 1);
        });
  }

  @Test
  void fourIterationsCompleteInThreeWaves() {
    ScriptedLoop loop = gather(2, 0, 3, 1);
    for (int i = 0; i < 4; i++) {
      loop.write(A + 8L * i, 8, 10L * (i + 1));
    }
    LoopRig rig = rig("gpu_tags.threads=4").run(loop);

    assertThat(IntStream.range(0, 4).mapToLong(i -> loop.read(A + 8L * i, 8)))
        .containsExactly(31L, 32L, 41L, 33L);
    assertThat(rig.count("gpu_tags.waves")).isEqualTo(3);
    assertThat(rig.count("gpu_tags.polls.anti")).isEqualTo(1);
    assertThat(rig.count("gpu_tags.polls.true")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"false, 4, 0", "true, 3, 1"})
  void deferralLetsTheWarpGoOn(boolean defers, int waves, int deferrals) {
    // The waves are {0} {1} {2} {3} when polling, and {0} {1 2} {3} with a queue.
    LoopRig rig = rig("gpu_tags.threads=2 gpu_tags.deferral=" + defers).run(gather(0, 0, 2, 2));

    assertThat(rig.count("gpu_tags.deferrals")).isEqualTo(deferrals);
    assertThat(rig.count("gpu_tags.waves")).isEqualTo(waves);
  }

  @Test
  void aWriterWaitsForAllEarlierReadersAndThenForTheLastWriter() {
    ScriptedLoop loop =
        new ScriptedLoop(
            4,
            (i, heap) -> {
              heap.mark(i < 2 ? Mark.WILL_READ : Mark.WILL_WRITE, A, 24, 0);
              heap.compute(i == 1 ? 9 : 999);
            });
    LoopRig rig =
        rig("gpu.warp_size=1 gpu_tags.threads=4 gpu.overheads=false gpu.host_mhz=575").run(loop);

    assertThat(rig.count("gpu.cycles.execute")).isBetween(3000L, 3032L);
    assertThat(rig.count("gpu_tags.polls.output")).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "true, false, 0, 'reads @4096 at line 3, which an earlier one wrote at line 2; declare the later'",
    "true, false, 1, 'reads @4096 at line 3, which an earlier one wrote at line 2; declare the earlier'",
    "false, true, 1, 'writes @4096 at line 3, which an earlier one read at line 2; declare the earlier'",
    "true, true, 0, 'writes @4096 at line 3, which an earlier one wrote at line 2; declare the later'"
  })
  void anUndeclaredDependenceIsNamed(boolean first, boolean second, int declares, String message) {
    ScriptedLoop loop =
        new ScriptedLoop(
            2,
            (i, heap) -> {
              heap.mark(i == declares ? Mark.WILL_WRITE : Mark.LAUNCH, A, 8, 0);
              if (i == 1) {
                heap.compute(1);
              }
              if (i == 0 ? first : second) {
                heap.store(A, 1);
              } else {
                heap.load(A);
              }
            });

    assertThat(rig("").faultOf(loop)).contains("iteration 1 " + message);
    assertThat(loop.committed).containsExactly(0L);
    assertThat(loop.live).isZero();
  }

  @Test
  void aDeclarationDoesNotCoverAnAccessBeforeIt() {
    ScriptedLoop loop =
        new ScriptedLoop(
            2,
            (i, heap) -> {
              long value = heap.load(A);
              heap.mark(Mark.WILL_WRITE, A, 8, 0);
              heap.store(A, value + 1);
            });

    assertThat(rig("").faultOf(loop)).contains("undeclared dependence");
  }

  @Test
  void moreThreadsThanAreResidentAreRefused() {
    assertThatThrownBy(() -> rig("gpu_tags.threads=20000")).hasMessageContaining("12288");
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void aLoopThatDeclaresGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    ScriptedLoop loop = RandomLoops.declaring(random);
    String settings =
        "gpu.multiprocessors=1 gpu.lanes=1 gpu.launch_cycles=0 gpu.warp_size=%d gpu_tags.threads=%d gpu_tags.deferral=%s gpu.overheads=%s"
            .formatted(
                1 + random.nextInt(5),
                1 + random.nextInt(12),
                random.nextBoolean(),
                random.nextBoolean());

    LoopRig rig = rig(settings).run(loop);

    assertThat(loop.live).isZero();
    assertThat(TestMachines.sum(rig.stats(), "gpu.cycles.")).isEqualTo(rig.count("cycles"));
    assertThat(rig.count("gpu.lane_instructions"))
        .as("each iteration is timed once")
        .isLessThanOrEqualTo(rig.count("instructions.committed"));
    if (rig.count("iterations.irrevocable") == 0) {
      assertThat(rig.count("gpu.lane_instructions")).isEqualTo(rig.count("instructions"));
    }
  }
}
