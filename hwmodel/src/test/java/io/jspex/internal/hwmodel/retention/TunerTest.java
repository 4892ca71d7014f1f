package io.jspex.internal.hwmodel.retention;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.prefetch.PrefetchSocket;
import io.jspex.internal.hwmodel.prefetch.Prefetchers;
import io.jspex.internal.hwmodel.prefetch.StrideStream;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunerTest {
  private static final int PREFETCHES = 10_000;

  private static Tuner tuner(String assignments) {
    Settings settings = TestMachines.preset("sttram", assignments);
    PrefetchSocket socket = new PrefetchSocket(settings, "l1d", 128, 4, 64, new Counters(), null);
    return new Tuner(
        settings, Prefetchers.create(socket) instanceof StrideStream stream ? stream : null);
  }

  private static void interval(Tuner tuner, long misses, long prefetches, long expired, long late) {
    IntervalCounts counts = new IntervalCounts();
    counts.instructions = 1 << 20;
    counts.misses = misses;
    counts.prefetches = prefetches;
    counts.expiredUnused = expired;
    counts.late = late;
    tuner.endInterval(counts);
  }

  /** A tenth of the requests are prefetches; expiredPF is in percent, from 1 ms down. */
  @ParameterizedTest
  @CsvSource({
    "0.01 0.3 0.4 0.7,         75us, 16",
    "2 4,                      1ms,   4",
    "6 7 8 9 11,               25us,  1",
    "0.01 0.01 0.01 0.01 0.01, 25us, 32",
    "0.02 0.05 0.1,            100us, 16",
    "1 1.9 2.1,                100us, 4"
  })
  void partAndRpcChooseByExpiredPrefetches(String percents, String unit, int distance) {
    Tuner tuner = tuner("retention.fallback=true");
    int sampled = 0;
    for (String percent : percents.split(" ", -1)) {
      assertThat(tuner.isSampling()).isTrue();
      assertThat(tuner.unit()).isEqualTo(CellUnit.LONGEST_FIRST.get(sampled++));
      assertThat(tuner.degree()).isEqualTo(1);
      interval(tuner, 9 * PREFETCHES, PREFETCHES, Math.round(100 * Double.parseDouble(percent)), 0);
    }
    assertThat(tuner.isSampling()).isFalse();
    interval(tuner, 0, PREFETCHES, PREFETCHES, PREFETCHES);
    assertThat(tuner.unit().label).isEqualTo(unit);
    assertThat(tuner.distance()).isEqualTo(distance);
    assertThat(tuner.degree()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"501, 1", "500, 4", "101, 4", "100, 8", "51, 8", "50, 16", "5, 16", "4, 32"})
  void tableOneHasNoGaps(double ofTenThousand, int distance) {
    assertThat(Tuner.distanceFor(ofTenThousand / 10_000)).isEqualTo(distance);
  }

  /** The misses are 0%, 4%, 6% and more above the first sample's. */
  @ParameterizedTest
  @CsvSource({
    "retention.fallback=true,  100, 100us",
    "retention.fallback=true,  200, 25us",
    "retention.fallback=false, 100, 25us",
    "retention.unit=lars,      200, 100us",
    "retention.distance=fixed l1d.prefetcher=none, 0, 100us"
  })
  void missesDecideForLarsAndWhenPrefetchesAreFew(String machine, int prefetches, String unit) {
    Tuner tuner = tuner(machine);
    for (int misses : new int[] {99_900, 104_000, 106_000, 107_000, 108_000}) {
      interval(tuner, misses, prefetches, 0, 0);
    }
    assertThat(tuner.unit().label).isEqualTo(unit);
  }

  @Test
  void theFallbackKeepsTheUnitAtWhichItTakesOver() {
    Tuner tuner = tuner("retention.fallback=true");
    interval(tuner, 1000, 1000, 0, 0);
    interval(tuner, 9000, 0, 0, 0);
    interval(tuner, 9000, 1000, 0, 0);
    assertThat(tuner.isSampling()).isFalse();
    assertThat(tuner.unit()).isEqualTo(CellUnit.US_100);
  }

  @Test
  void nstStepsByTheShareOfLatePrefetches() {
    Tuner tuner = tuner("retention.unit=sram retention.distance=nst");
    List<Integer> distances = new ArrayList<>();
    for (int late : new int[] {0, 100, 101, 500, 500, 500, 500, 10, 9}) {
      interval(tuner, 0, 1000, 0, late);
      distances.add(tuner.distance());
    }
    assertThat(distances).containsExactly(1, 1, 4, 8, 16, 32, 32, 32, 16);
    interval(tuner, 0, 0, 0, 0);
    assertThat(tuner.distance()).isEqualTo(16);
  }

  @Test
  void nstWaitsForPartButNotForLars() {
    Tuner part = tuner("retention.distance=nst");
    Tuner lars = tuner("retention.distance=nst retention.unit=lars");
    interval(part, 0, 1000, 0, 1000);
    interval(lars, 0, 1000, 0, 1000);
    assertThat(List.of(part.distance(), part.degree())).containsExactly(1, 1);
    assertThat(List.of(lars.distance(), lars.degree())).containsExactly(4, 4);
  }
}
