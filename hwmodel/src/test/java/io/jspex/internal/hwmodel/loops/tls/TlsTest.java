package io.jspex.internal.hwmodel.loops.tls;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.loops.LoopRig;
import io.jspex.internal.hwmodel.loops.RandomLoops;
import io.jspex.internal.hwmodel.loops.ScriptedLoop;
import io.jspex.internal.hwmodel.stats.SharingLog;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest {
  private static final long X = 0x1000;
  private static final String FREE =
      "zero_latency=true tls.spawn_cycles=0 tls.commit_cycles=0 tls.squash_cycles=0 tls.forward_cycles=0 ";

  /** Iteration 0 stores X at one time, and iteration 1 loads an address at another. */
  private static ScriptedLoop pair(int storesAt, int loadsAt, long loaded) {
    return new ScriptedLoop(
        4,
        (i, heap) -> {
          heap.compute(i == 0 ? storesAt : loadsAt);
          if (i == 0) {
            heap.store(X, 7);
            heap.compute(100);
          } else if (i == 1) {
            heap.store(0x2000, heap.load(loaded));
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "10, 20, true, 0, 1",
    "20, 10, true, 1, 1",
    "10, 20, false, 1, 0",
    "10, 200, false, 0, 0"
  })
  void aLoadThatMissesAStoreSquashesAllLaterIterations(
      int storesAt, int loadsAt, boolean forwards, int conflicts, int forwarded) {
    LoopRig rig =
        new LoopRig("tls", FREE + "tls.forwarding=" + forwards).run(pair(storesAt, loadsAt, X));

    assertThat(rig.count("aborts.conflict")).isEqualTo(conflicts);
    assertThat(rig.count("aborts.squash")).isEqualTo(2 * conflicts);
    assertThat(rig.count("tls.forwarded")).isEqualTo(forwarded);
  }

  @ParameterizedTest
  @CsvSource({"byte, 0", "line, 1"})
  void neighboursConflictOnlyByLine(String granularity, int conflicts) {
    LoopRig rig =
        new LoopRig("tls", FREE + "tls.granularity=" + granularity).run(pair(20, 10, X + 8));

    assertThat(rig.count("aborts.conflict")).isEqualTo(conflicts);
    assertThat(rig.chip.sharing.counts().keySet())
        .hasSize(conflicts)
        .allMatch(conflict -> conflict.kind() == SharingLog.Kind.FALSE_SHARING);
  }

  @Test
  void laterStoresNeverDisturbAnEarlierIteration() {
    ScriptedLoop loop =
        new ScriptedLoop(
            8,
            (i, heap) -> {
              heap.compute(100 - 10 * i);
              heap.store(X + 8L * i, heap.load(X + 8L * (i + 1)) + 1);
              heap.store(X - 8, i);
            });

    assertThat(new LoopRig("tls", FREE).run(loop).count("iterations.aborted")).isZero();
  }

  private static double speedup(boolean dependent) {
    ScriptedLoop.Body body =
        (i, heap) -> {
          long address = dependent ? X : X + 64L * i;
          long value = heap.load(address);
          heap.compute(2000);
          heap.store(address, value + 1);
        };
    return new LoopRig("tls", "loops.scheme=serial")
            .run(new ScriptedLoop(160, body))
            .figure("cycles")
        / new LoopRig("tls", "").run(new ScriptedLoop(160, body)).figure("cycles");
  }

  @Test
  void anIndependentLoopScalesAndADependentOneDoesNot() {
    assertThat(speedup(false)).isBetween(7.7, 8.0);
    assertThat(speedup(true)).isBetween(0.9, 1.0);
  }

  @Test
  void aCommitWritesEachLineOnce() {
    ScriptedLoop loop =
        new ScriptedLoop(
            1,
            (i, heap) ->
                LongStream.range(0, 8)
                    .forEach(word -> heap.store(X + 64 * (word % 2) + 8 * word, 1)));

    assertThat(new LoopRig("tls", "").run(loop).count("l1d.accesses.misc")).isEqualTo(2);
  }

  @Test
  void aFullBufferWaitsToBeTheOldest() {
    ScriptedLoop loop =
        new ScriptedLoop(
            2,
            (i, heap) -> {
              for (int word = 0; word < 3; word++) {
                heap.store(X + 64L * i + 8L * word, 1);
              }
              heap.compute(100);
            });
    LoopRig rig = new LoopRig("tls", FREE + "tls.buffer_words=2").run(loop);

    assertThat(rig.count("tls.full_buffers")).isEqualTo(1);
    assertThat(rig.count("cycles")).isGreaterThan(200);
  }

  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyLoopGivesTheSerialResult(@ForAll long seed) {
    Random random = new Random(seed);
    int cores = 1 + random.nextInt(9);
    ScriptedLoop loop = RandomLoops.any(random);
    String settings =
        "l3u.size=64K l2u.size=8K cores=%d tls.forwarding=%s tls.granularity=%s tls.buffer_words=%d"
            .formatted(
                cores,
                random.nextBoolean(),
                random.nextBoolean() ? "byte" : "line",
                1 + random.nextInt(4));
    new LoopRig("tls", settings).run(loop);

    assertThat(loop.live).isZero();
    assertThat(loop.mostLive).isLessThanOrEqualTo(cores);
  }
}
