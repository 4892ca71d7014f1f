package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictiveReadCacheTest {
  private static final String PRESET = "read-miss-prediction";
  private static final Map<String, String> FORMS =
      Map.of(
          "ddc", "l1d.prefetcher=none",
          "pure", "l1d.read_allocate=false port.preempt=false",
          "demand", "port.preempt=false",
          "priority", "",
          "dprc", "l1d.prefetcher=dprc");

  private static Run form(String name) {
    return new Run(PRESET, "l1d.size=512K " + FORMS.get(name));
  }

  private static long hits(Run run) {
    return run.count("l1d.accesses.read") - run.count("l1d.misses.read");
  }

  @Test
  void aPredictionWithinTheBlockIsDiscarded() {
    Run run = form("demand").at(0, 1).read(0x10001000).at(0, 1).read(0x10001004);

    assertThat(run.count("l1d.prefetches.invalid.no_history")).isEqualTo(1);
    assertThat(run.count("l1d.prefetches.invalid.same_line")).isEqualTo(1);
    assertThat(run.count("l1d.prefetches.issued")).isZero();
  }

  @Test
  void soIsOneBeyondEitherEndOfTheAddressSpace() {
    Run run = form("demand").at(0, 1).read(0x1000).at(0, 1).read(0x100);
    run.at(1, 1).read(-0x1000).at(1, 1).read(-0x100);

    assertThat(run.count("l1d.prefetches.invalid.wraps")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "ddc, 100, 16, 0",
    "pure, 100, 16, 98",
    "demand, 100, 16, 98",
    "priority, 100, 16, 98",
    "pure, 100, 0, 0",
    "ddc, 100, 0, 99",
    "demand, 100, 0, 99",
    "ddc, 400, 4, 300",
    "pure, 400, 4, 396",
    "demand, 400, 4, 399"
  })
  void oneInstructionReadsAtAStride(String form, int reads, int stride, int hits) {
    Run run = form(form);
    for (int i = 0; i < reads; i++) {
      run.at(0, 20).read(0x1000 + (long) i * stride);
    }

    assertThat(hits(run)).isEqualTo(hits);
  }

  @ParameterizedTest
  @CsvSource({"demand, 196", "dprc, 0"})
  void twoInstructionsNeedTwoHistories(String form, int hits) {
    Run run = form(form);
    for (int i = 0; i < 100; i++) {
      run.at(0, 20).read(0x1000 + 16L * i).at(1, 20).read(0x9000 + 16L * i);
    }

    assertThat(hits(run)).isEqualTo(hits);
  }

  private static Rig port(String more) {
    return new Rig(
        "cores=1 levels=1 l1=data line_size=16 l1d.latency=0 l1d.write_policy=write-through"
            + " l1d.write_allocate=false memory.port=queued memory.latency=5 prefetch.software=true "
            + more);
  }

  private static void prefetch(Rig rig, long address) {
    rig.hierarchy.prefetch(0, "l1d", address, 4, false);
  }

  @ParameterizedTest
  @CsvSource({"false, 2, 16", "true, 2, 10", "true, 6, 14", "true, 7, 16"})
  void aDemandReadPreemptsAPrefetchUntilThatHasMovedTwelveBytes(
      boolean preempts, int at, int done) {
    Rig rig = port("port.preempt=" + preempts);
    prefetch(rig, 0x1000);
    rig.hierarchy.context.now = at;

    assertThat(at + rig.read(0, 0x2000)).isEqualTo(done);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "3, 1"})
  void aPrefetchIsDroppedAtItsThirdDisplacement(int reads, int dropped) {
    Rig rig = port("port.preempt=true");
    prefetch(rig, 0x1000);
    for (int i = 0; i < reads; i++) {
      rig.hierarchy.context.now += 2;
      rig.hierarchy.context.now += rig.read(0, 0x2000 + 16L * i);
    }

    assertThat(rig.value("port.preempted")).isEqualTo(reads);
    assertThat(rig.value("l1d.prefetches.dropped")).isEqualTo(dropped);
  }

  @Test
  void aReadThatTakesOverAPrefetchIsAPartialHitAndTrainsNothing() {
    Run run = form("demand").at(0, 20).read(0).at(0, 20).read(16).at(0, 2).read(32);

    assertThat(run.count("l1d.prefetches.late")).isEqualTo(1);
    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(1);
    assertThat(run.count("l1d.cycles.read"))
        .as("two misses and the rest of one")
        .isEqualTo(9 + 9 + 7);
    assertThat(run.figure("baseline.l1d.mean_cycles.read")).isEqualTo(9);
  }

  @Test
  void aStoreThatWouldHaveFetchedNothingIsNoUseOfAPrefetch() {
    Run run = form("demand").at(0, 20).read(0).at(0, 20).read(16).at(1, 20).write(32);

    assertThat(run.used("l1d")).isZero();
    assertThat(run.count("l1d.prefetches.resident")).isEqualTo(1);
  }

  @Test
  void writesCombineAndStallOnlyWhenTheirQueueIsFull() {
    Rig rig = port("port.write_entries=2");

    assertThat(List.of(rig.write(0, 0), rig.write(0, 4), rig.write(0, 16))).containsOnly(0);
    assertThat(rig.write(0, 32)).as("until two words have been written").isEqualTo(6);
    assertThat(rig.value("port.write_merges")).isEqualTo(1);
  }

  @Test
  void aReadTakesFromTheWriteQueueWhatThatHolds() {
    Rig rig = port("");
    for (int word = 0; word < 6; word++) {
      rig.write(0, 4L * word);
    }

    assertThat(rig.read(0, 0)).isZero();
    assertThat(rig.read(0, 16)).as("the other two words").isEqualTo(6);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void thePortTimesAsOneThatStepsThroughEveryCycle(@ForAll long seed) {
    Random random = new Random(seed);
    Stepped naive = new Stepped(random.nextBoolean());
    Rig rig = port("port.read_entries=3 port.write_entries=2 port.preempt=" + naive.preempts);
    for (int step = 0; step < 200; step++) {
      for (int idle = random.nextInt(9); idle > 0; idle--) {
        naive.tick();
      }
      rig.hierarchy.context.now = naive.now;
      int line = step / 2 + random.nextInt(4);
      int action = random.nextInt(4);
      if (action == 0) {
        assertThat(rig.read(0, 16L * line)).isEqualTo(naive.read(line));
      } else if (action == 1) {
        assertThat(rig.write(0, 16L * (1000 + step))).isEqualTo(naive.write());
      } else {
        prefetch(rig, 16L * line);
        naive.prefetch(line);
      }
    }

    assertThat(rig.value("l1d.prefetches.dropped")).isEqualTo(naive.dropped);
  }

  /** A cache that never evicts, before a port. No two writes combine. */
  private static final class Stepped {
    private static final int WRITE = -1;

    final boolean preempts;
    long now;
    long dropped;
    private final Set<Integer> cached = new HashSet<>();
    private final List<Integer> prefetches = new ArrayList<>();
    private final Map<Integer, Integer> slips = new HashMap<>();
    private int writes;
    private Integer moving;
    private int left;

    Stepped(boolean preempts) {
      this.preempts = preempts;
    }

    void tick() {
      if (moving == null && (writes > 0 || !prefetches.isEmpty())) {
        moving = writes > 0 ? WRITE : prefetches.remove(0);
        left = writes > 0 ? 5 : 8;
      }
      now++;
      if (moving != null && --left == 0) {
        writes -= moving == WRITE ? 1 : 0;
        cached.add(moving);
        moving = null;
      }
    }

    private int reads() {
      return prefetches.size() + (moving == null || moving == WRITE ? 0 : 1);
    }

    void prefetch(Integer line) {
      if (cached.contains(line) || prefetches.contains(line) || line.equals(moving)) {
        return;
      }
      if (reads() == 3) {
        dropped++;
      } else {
        prefetches.add(line);
        slips.put(line, 0);
      }
    }

    private void slip() {
      int before = prefetches.size();
      prefetches.removeIf(line -> slips.merge(line, 1, Integer::sum) > 2);
      dropped += before - prefetches.size();
    }

    int write() {
      long start = now;
      while (writes == 2) {
        tick();
      }
      writes++;
      slip();
      return (int) (now - start);
    }

    int read(Integer line) {
      long start = now;
      if (!cached.contains(line) && !line.equals(moving)) {
        dropped += prefetches.remove(line) ? 1 : 0;
        if (preempts && moving != null && moving != WRITE && left > 1) {
          prefetches.add(0, moving);
          moving = null;
        }
        if (reads() == 3) {
          prefetches.remove(prefetches.size() - 1);
          dropped++;
        }
        slip();
        while (moving != null) {
          tick();
        }
        moving = line;
        left = 8;
      }
      while (!cached.contains(line)) {
        tick();
      }
      return (int) (now - start);
    }
  }
}
