package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cache alone, on a clock that the test sets. */
class RetentionTest {
  private static final String L1 = "cores=1 levels=1 l1=data l1d.ways=4 ";
  private static final String STREAM =
      " l1d.prefetcher=stride-stream l1d.prefetch_degree=4 l1d.prefetch_distance=4 ";

  private Rig rig;

  private int read(long cycle, int line) {
    rig.hierarchy.context.now = cycle;
    return rig.read(0, 64L * line);
  }

  private int write(long cycle, int line) {
    rig.hierarchy.context.now = cycle;
    return rig.write(0, 64L * line);
  }

  @ParameterizedTest
  @CsvSource({
    "25us, 50000, 2",
    "50us, 100000, 3",
    "75us, 150000, 3",
    "100us, 200000, 3",
    "1ms, 2000000, 4",
    "1ms retention.scale=10, 200000, 4"
  })
  void aLineLastsItsRetentionWhateverReadsIt(String unit, long cycles, int writeCycles) {
    rig = new Rig(L1 + "retention.unit=" + unit);
    assertThat(read(0, 1)).isEqualTo(201);
    assertThat(read(cycles - 1, 1)).isEqualTo(1);
    assertThat(read(cycles, 1)).isEqualTo(201);
    assertThat(write(cycles, 1)).isEqualTo(writeCycles);
    assertThat(rig.value("retention.expiration_misses")).isEqualTo(1);
  }

  @Test
  void aStoreRestartsTheTimerAndIsWrittenBackAtExpiry() {
    rig = new Rig(L1 + "retention.unit=25us");
    List<Long> written = new ArrayList<>();
    rig.onMemoryWrite = written::add;
    read(0, 1);
    write(30_000, 1);
    assertThat(read(79_999, 1)).isEqualTo(1);
    assertThat(written).isEmpty();
    assertThat(read(80_000, 1)).isEqualTo(201);
    assertThat(written).containsExactly(64L);
  }

  @Test
  void twoOfFourPrefetchesExpireUnused() {
    rig = new Rig(L1 + "retention.unit=25us" + STREAM);
    read(0, 8);
    read(0, 9);
    read(0, 10);
    rig.hierarchy.context.instruction = 1;
    read(1000, 11);
    read(1000, 12);
    read(50_000, 100);

    Map<String, Number> figures = new HashMap<>();
    rig.hierarchy.finish(figures, new ArrayList<>());
    assertThat(rig.value("retention.prefetches")).isEqualTo(4);
    assertThat(figures).containsEntry("retention.expired_pf", 0.5);
    assertThat(figures).containsEntry("retention.all_pf", 0.5);
  }

  @ParameterizedTest
  @CsvSource({"true, 3, 17", "false, 20, 0"})
  void onlyTheNewPrefetcherReloadsExpiredLines(boolean reloads, int misses, int recovered) {
    rig = new Rig(L1 + "retention.unit=25us retention.reload_expired=" + reloads + STREAM);
    for (int scan = 0; scan < 2; scan++) {
      for (int line = 0; line < 20; line++) {
        read(100_000L * scan + 300L * line, line);
      }
    }
    assertThat(rig.value("retention.expiration_misses")).isEqualTo(misses);
    assertThat(rig.value("retention.recovered")).isEqualTo(recovered);
  }

  /** Of the hundred writes, one is the fill. */
  @ParameterizedTest
  @CsvSource({"25us, 64490000", "sram, 388040000"})
  void energyIsHitsWritesAndLeakage(String unit, long femtojoules) {
    rig = new Rig(L1 + "retention.unit=" + unit);
    for (int i = 0; i < 99; i++) {
      write(i, 1);
    }
    for (int i = 0; i < 1000; i++) {
      read(100 + i, 1);
    }
    rig.counters.counter("cycles").add(10_000);
    assertThat(rig.value("retention.energy_fj")).isEqualTo(femtojoules);
  }

  @Test
  void theWorstMigrationMovesAFullCacheToTheSlowestUnit() {
    rig = new Rig(L1 + "retention.unit=lars retention.interval=100");
    read(0, 0);
    rig.hierarchy.context.instructions = 100;
    assertThat(read(1000, 0)).isEqualTo(1 + (1 + 3));
    for (int line = 1; line < 512; line++) {
      read(1000, line);
    }
    rig.counters.reset();
    rig.hierarchy.context.instructions = 200;

    assertThat(read(5000, 0)).isEqualTo(1 + 2560);
    assertThat(4 * rig.value("retention.migration_cycles")).isEqualTo(10_240);
    assertThat(4 * rig.value("retention.energy_fj.migration")).isEqualTo(32_768_000);
    assertThat(read(2_004_999, 7)).isEqualTo(1);
    rig.counters.counter("cycles").add(2_005_000);
    assertThat(rig.value("retention.energy_fj.leakage"))
        .isEqualTo((4000L * 11_778 + 2_001_000L * 11_365) / 2);
  }

  @ParameterizedTest
  @CsvSource({"49999, 1, 0", "50000, 0, 1"})
  void anIdleCoreHasNoExpiredLineToInvalidate(long cycle, int invalidations, int expired) {
    rig = new Rig(L1 + "cores=2 retention.unit=25us");
    write(0, 1);
    rig.hierarchy.context.now = cycle;
    rig.write(1, 64);
    assertThat(rig.value("coherence.invalidations")).isEqualTo(invalidations);
    assertThat(rig.value("retention.expired_dirty")).isEqualTo(expired);
    read(cycle, 1);
    assertThat(rig.value("retention.expiration_misses")).isZero();
  }

  @Test
  void aStreamOnAnL2RunsBackwardsToItsDistance() {
    rig =
        new Rig(
            L1
                + "levels=2 l2u.prefetcher=stride-stream l2u.prefetch_degree=2 l2u.prefetch_distance=3");
    List<Long> issued = new ArrayList<>();
    for (int line = 100; line > 88; line -= 2) {
      read(0, line);
      issued.add(rig.value("l2u.prefetches.issued"));
    }
    assertThat(issued).containsExactly(0L, 0L, 2L, 4L, 5L, 6L);
    assertThat(rig.hierarchy.l2s[0].holdsAddress(64 * 84)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "l1=unified, l1 = data or split",
    "l1d.buffer=victim, buffer beside",
    "l1d.classify_misses=true, conflicts",
    "wrongpath.depth=8, wrong paths",
    "memory.port=queued, write-backs",
    "prefetch.software=true, own prefetches",
    "cores=2 harm.classify=true, needs an L2",
    "retention.distance=rpc, stride-stream",
    "l1d.prefetcher=stride l1d.prefetch_degree=2, degree 1",
    "sampling.period=1000 sampling.length=100 sampling.warmup=100, unbroken",
    "retention.scale=50001, a cycle",
    "l1d.prefetcher=stride-stream retention.distance=nst retention.nst_lower=0.5, cannot be above"
  })
  void refusesWhatItCannotModel(String machine, String reason) {
    assertThatThrownBy(
            () -> TestMachines.desktop("cores=1 levels=1 retention.unit=part " + machine))
        .hasMessageContaining(reason);
  }
}
