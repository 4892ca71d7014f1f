package io.jspex.internal.hwmodel.loops.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuTlsTest {
  private static final long X = 0x1000;
  private static final long SEEN = 0x2000;
  private static final String SMALL = "l3u.size=64K l2u.size=8K ";
  private static final String EIGHT = SMALL + "gpu.warp_size=4 gpu_tls.window=8 ";

  /** Accesses to X such as 1w5 and 2r, in this order in time. A read is copied to SEEN. */
  private static ScriptedLoop script(int count, String accesses) {
    ScriptedLoop loop =
        new ScriptedLoop(
            count,
            (i, heap) -> {
              long seen = 0;
              for (String access : accesses.split(" ")) {
                if (access.charAt(0) - '0' != i) {
                  heap.compute(1);
                } else if (access.charAt(1) == 'r') {
                  seen = heap.load(X);
                } else {
                  heap.store(X, access.charAt(2) - '0');
                }
              }
              if (seen != 0) {
                heap.store(SEEN, seen);
              }
            });
    loop.write(X, 8, 3);
    return loop;
  }

  @ParameterizedTest
  @CsvSource({
    "1w5 2r,     8, 0, 0, 1, 5, 5",
    "2r 1w5,     2, 1, 0, 0, 5, 5",
    "0w4 2r 1w5, 2, 1, 0, 1, 5, 5",
    "1w5 2r 0w9, 8, 0, 0, 1, 5, 5",
    "1w5 2r 1w6, 2, 1, 0, 1, 6, 6",
    "1w5 5r,     5, 0, 1, 0, 5, 5",
    "1w5 4w6 5r, 8, 0, 0, 1, 6, 6",
    "6w5 1r,     8, 0, 0, 0, 3, 5"
  })
  void theCasesOfFiguresTwoAndThree(
      String accesses, int cut, int eager, int late, int forwarded, int seen, int x) {
    ScriptedLoop loop = script(8, accesses);
    LoopRig rig = new LoopRig("gpu-tls", EIGHT).run(loop);

    assertThat(rig.count("iterations.aborted")).isEqualTo(8 - cut);
    assertThat(rig.count("aborts.eager")).isEqualTo(eager);
    assertThat(rig.count("aborts.late")).isEqualTo(late);
    assertThat(rig.count("gpu_tls.forwarded")).isEqualTo(forwarded);
    assertThat(loop.read(SEEN, 8)).isEqualTo(seen);
    assertThat(loop.read(X, 8)).isEqualTo(x);
  }

  @Test
  void theNextWindowBeginsAtTheCutAndIsToppedUp() {
    ScriptedLoop loop = script(12, "2r 1w5");
    new LoopRig("gpu-tls", EIGHT).run(loop);

    assertThat(loop.started.subList(8, 16)).containsExactly(2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L);
  }

  @ParameterizedTest
  @CsvSource({"true, 1, 0", "false, 0, 1"})
  void aWriteIsDroppedIfALaterThreadHasCommitted(boolean delayed, int dropped, int retries) {
    ScriptedLoop loop =
        new ScriptedLoop(
            8,
            (i, heap) -> {
              if (i == 1 && delayed) {
                heap.store(SEEN, 1);
              }
              if (i == 1 || i == 6) {
                heap.store(X, i);
              }
            });
    LoopRig rig = new LoopRig("gpu-tls", EIGHT).run(loop);

    assertThat(rig.count("gpu_tls.dropped_writes")).isEqualTo(dropped);
    assertThat(rig.count("gpu_tls.lock_retries")).isEqualTo(retries);
  }

  @Test
  void aChainTakesALaunchForEachLink() {
    ScriptedLoop loop =
        new ScriptedLoop(8, (i, heap) -> heap.store(X + 8L * i, heap.load(X + 8L * i - 8) + 1));

    LoopRig rig = new LoopRig("gpu-tls", EIGHT).run(loop);

    assertThat(rig.count("gpu.launches")).isEqualTo(8);
    assertThat(rig.figure("gpu_tls.committed_per_launch")).isEqualTo(1);
    assertThat(loop.started).hasSize(36);
  }

  @ParameterizedTest
  @CsvSource({
    "direct-update, 1r 6w5, 2", "direct-update, 1w4 6w5, 2", "direct-update, 1w5 2r, 6",
    "in-order, 1r 6w5, 0", "in-order, 1w4 6w5, 0", "in-order, 1w5 6r, 6"
  })
  void theRivalsDiscardMore(String protocol, String accesses, int discarded) {
    LoopRig rig =
        new LoopRig("gpu-tls", EIGHT + "gpu_tls.protocol=" + protocol).run(script(8, accesses));

    assertThat(rig.count("iterations.aborted")).isEqualTo(discarded);
  }

  @Test
  void aLaneThatNeverEndsCutsTheWindow() {
    ScriptedLoop loop =
        new ScriptedLoop(
            8,
            (i, heap) -> {
              if (i == 0) {
                heap.store(X, 1);
              }
              for (boolean stuck = i == 5 && heap.load(X) == 0; stuck; ) {
                heap.compute(10_000);
              }
            });
    LoopRig rig = new LoopRig("gpu-tls", EIGHT).run(loop);

    assertThat(rig.count("aborts.runaway")).isEqualTo(1);
    assertThat(rig.findings().notes()).anyMatch(note -> note.contains("gpu.runaway_instructions"));
  }

  @ParameterizedTest
  @CsvSource({
    // A warp issues 101 + 1 instructions and waits 400 cycles; 8 warps touch 2 segments each.
    "gpu.multiprocessors=8, 502",
    "gpu.multiprocessors=1, 816",
    "gpu.multiprocessors=1 gpu.resident_warps=2, 2008",
    "gpu.multiprocessors=8 gpu.lanes=8, 808",
    "gpu.multiprocessors=8 gpu.memory_mb_per_s=1000, 2048"
  })
  void theTightestLimitDecidesThePhase(String settings, long gpuCycles) {
    ScriptedLoop loop =
        new ScriptedLoop(
            256,
            (i, heap) -> {
              heap.compute(100);
              heap.load(X + 8L * i);
            });
    String clocks = "gpu.clock_mhz=1000 gpu.host_mhz=3000 ";
    LoopRig rig = new LoopRig("gpu-tls", SMALL + clocks + settings).run(loop);

    assertThat(rig.count("gpu.cycles.execute")).isEqualTo(3 * gpuCycles);
    assertThat(rig.count("cycles")).isEqualTo(3 * (gpuCycles + 5000));
    assertThat(rig.count("gpu.transfer.bytes_in")).isEqualTo(2048);
  }

  @Test
  void divergentPathsAdd() {
    ScriptedLoop loop =
        new ScriptedLoop(
            2,
            (i, heap) -> {
              heap.compute(50);
              if (i == 1) {
                heap.compute(30);
              }
              heap.load(X);
            });

    assertThat(new LoopRig("gpu-tls", EIGHT).run(loop).count("gpu.warp_instructions"))
        .isEqualTo(51 + 81 + 1);
  }

  @Test
  void theBaselineIsWhatTheSerialSchemeTakes() {
    ScriptedLoop.Body body = (i, heap) -> heap.store(X + 40L * i, heap.load(X + 16L * i) + 1);
    LoopRig serial =
        new LoopRig("gpu-tls", SMALL + "loops.scheme=serial").run(new ScriptedLoop(99, body));
    LoopRig gpu = new LoopRig("gpu-tls", EIGHT).run(new ScriptedLoop(99, body));

    assertThat(gpu.count("gpu.sequential_cycles")).isEqualTo(serial.count("cycles"));
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyLoopGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    int window = 1 + random.nextInt(14);
    String variant =
        List.of("commit=parallel", "commit=serial", "protocol=in-order", "protocol=direct-update")
            .get(random.nextInt(4));
    ScriptedLoop loop = RandomLoops.any(random);
    String settings =
        "gpu.multiprocessors=1 gpu.lanes=1 gpu.warp_size=%d gpu_tls.window=%d gpu_tls.%s gpu.runaway_instructions=%d"
            .formatted(1 + random.nextInt(6), window, variant, 20 + random.nextInt(200));

    LoopRig rig = new LoopRig("gpu-tls", SMALL + settings).run(loop);

    assertThat(loop.live).isZero();
    assertThat(loop.mostLive).isLessThanOrEqualTo(window);
    assertThat(TestMachines.sum(rig.stats(), "gpu.cycles.")).isEqualTo(rig.count("cycles"));
  }
}
