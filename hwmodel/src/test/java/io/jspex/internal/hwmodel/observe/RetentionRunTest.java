package io.jspex.internal.hwmodel.observe;

import static io.jspex.internal.hwmodel.observe.Symbols.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.Baselines;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The STTRAM cache under a core's own clock, windows and regions. */
class RetentionRunTest {
  private static final String FIXED = "retention.unit=25us retention.distance=fixed ";

  private final Symbols symbols = new Symbols();
  private ObservedMachine machine;

  private void start(String assignments) {
    machine =
        new ObservedMachine(
            TestMachines.preset("sttram", "retention.scale=10 " + assignments), symbols);
  }

  /** Each step is 100 instructions and a load; the loads go round 100 lines. */
  private void steps(int count) {
    for (int i = 0; i < count; i++) {
      machine.instructions(0, 100, NONE);
      machine.access(AccessKind.READ, 64L * (i % 100), 4, NONE, NONE, NONE);
    }
  }

  private RunResult finish() {
    return TestMachines.resultOf(machine.finish());
  }

  @Test
  void aRegionIsTunedAfreshAndLeaksOnlyForItsOwnCycles() {
    start("");
    steps(70_000);
    machine.region(symbols.intern(new Symbols.Region("short")));
    steps(1000);
    machine.region(NONE);
    RunResult result = finish();

    Map<String, Number> stats = result.stats();
    assertThat(stats).containsEntry("retention.migrations", 0L);
    assertThat(stats).doesNotContainKey("retention.chosen_us");
    assertThat(stats.get("retention.energy_fj.leakage").doubleValue())
        .isCloseTo(stats.get("cycles").doubleValue() * 11_365 / 2, withinPercentage(1e-6));
    assertThat(result.notes()).anyMatch(note -> note.contains("still sampling"));
  }

  @Test
  void tuningWaitsForTheWarmUpAndIsSummarised() {
    start(
        "retention.unit=lars retention.distance=fixed l1d.prefetcher=none observe.warmup=5000000");
    steps(80_000);
    RunResult result = finish();

    assertThat(result.stats()).containsEntry("retention.chosen_us", 1000.0);
    assertThat(Summary.render(result, null)).contains("1ms, 2 migrations", "nJ", "missed again");
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void samplesEstimateTheSumsAndLeaveTheChoicesAlone() {
    start(FIXED);
    steps(50_000);
    Map<String, Number> whole = finish().stats();
    start(FIXED + "sampling.period=500000 sampling.length=50000 sampling.warmup=20000");
    steps(50_000);
    Map<String, Number> sampled = finish().stats();

    for (String name : List.of("energy_fj", "energy_fj.writes", "expired", "access_cycles")) {
      assertThat(sampled.get("retention." + name).doubleValue())
          .isCloseTo(whole.get("retention." + name).doubleValue(), withinPercentage(3));
    }
    assertThat(sampled).containsEntry("retention.caches.25us", 1L);
    assertThat(sampled).containsEntry("retention.chosen_us", 25.0);
  }

  @Test
  void aBaselineWithoutThePrefetcherTunesByMisses() {
    Settings settings = TestMachines.preset("sttram", "retention.scale=10");
    machine = new ObservedMachine(Baselines.withoutPrefetchers(settings), symbols);
    steps(30_000);

    assertThat(finish().stats())
        .containsEntry("retention.chosen_us", 1000.0)
        .doesNotContainKey("retention.chosen_distance");
  }

  @Test
  void idleCoresLeakAndAnotherShapeIsNoted() {
    start(FIXED + "cores=4 l1d.size=16K");
    steps(10);
    RunResult result = finish();

    assertThat(result.stats().get("retention.energy_fj.leakage"))
        .isEqualTo(4 * result.stats().get("cycles").longValue() * 11_778 / 2);
    assertThat(result.notes()).anyMatch(note -> note.contains("which this L1 is not"));
  }

  @Test
  void aTraceMustHaveInstructions() {
    assertThat(Needs.instructions(TestMachines.desktop("retention.unit=sram")))
        .contains("retention.unit");
  }
}
