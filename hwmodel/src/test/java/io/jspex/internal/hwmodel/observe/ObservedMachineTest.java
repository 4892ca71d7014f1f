package io.jspex.internal.hwmodel.observe;

import static io.jspex.internal.hwmodel.observe.Symbols.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservedMachineTest {
  private final Symbols symbols = new Symbols();
  private ObservedMachine machine;

  /** A step costs 1 cycle, 3 more for its load, and 200 more if that misses. */
  @ParameterizedTest
  @CsvSource({
    "'',                                                100, 10",
    "observe.skip=30,                                    70, 10",
    "observe.warmup=4,                                   96,  6",
    "observe.limit=7,                                     7,  7",
    "observe.skip=30 observe.warmup=8 observe.limit=20,  20,  2",
    "observe.skip=100,                                    0,  0"
  })
  void theWindowChoosesWhatIsCounted(String window, long steps, long misses) {
    start(window);

    steps(100);

    assertThat(finish().stats())
        .containsEntry("instructions", steps)
        .containsEntry("accesses", steps)
        .containsEntry("l1d.misses.read", misses)
        .containsEntry("cycles", 4 * steps + 200 * misses);
  }

  @Test
  void samplesAreScaledUpAndLabelled() {
    start("sampling.period=100 sampling.length=10 sampling.warmup=10");

    steps(10_000);

    RunResult result = finish();
    assertThat(result.stats())
        .containsEntry("instructions", 10_000L)
        .containsEntry("sampling.scale", 10L)
        .containsEntry("sampling.instructions_covered", 10_000L);
    assertThat(result.notes()).anyMatch(note -> note.matches(".*ESTIMATE.* 100 samples"));
  }

  @Test
  void intervalsDivideTheTotals() {
    start("observe.interval=8");

    steps(20);

    RunResult result = finish();
    assertThat(column(result, "intervals", "instructions")).containsExactly(8L, 8L, 4L);
    assertThat(column(result, "intervals", "l1d.misses.read")).containsExactly(8L, 2L, 0L);
    assertThat(column(result, "intervals", "cycles")).containsExactly(1632L, 432L, 16L);
  }

  @Test
  void tooManyIntervalsAreMerged() {
    start("observe.interval=1");

    steps(10_000);

    assertThat(column(finish(), "intervals", "instructions")).hasSize(2500).containsOnly(4L);
  }

  @ParameterizedTest
  @CsvSource({"auto, 12, 0", "ignore, 62, 10"})
  void regionsAreCountedApart(String regions, long instructions, long misses) {
    start("observe.regions=" + regions);

    steps(20);
    stepsIn("a", 3);
    steps(30);
    stepsIn("b", 5);
    stepsIn("a", 4);

    RunResult result = finish();
    assertThat(result.stats())
        .containsEntry("instructions", instructions)
        .containsEntry("l1d.misses.read", misses);
    assertThat(column(result, "regions", "instructions")).containsExactly(7L, 5L);
  }

  @Test
  void aRegionCountsOnlyTheCoreThatIsInIt() {
    start("cores=2");

    machine.region(symbols.intern(new Symbols.Region("a")));
    steps(3);
    machine.switchTo(1);
    steps(10);
    machine.switchTo(0);
    steps(2);

    assertThat(finish().stats()).containsEntry("instructions", 5L);
  }

  @Test
  void aSavedProfilePredictsTheBranchesThatItKnows(@TempDir Path folder) throws IOException {
    start("branch.predictor=always-taken branch.save_profile=true");
    branches(0x40, "NNNT");
    machine.finish().writeExtras(folder);
    Path profile = folder.resolve("branches.tsv");
    assertThat(profile).hasContent("branch\ttaken\tnot_taken\n0x40\t1\t3\n");

    start("branch.predictor=always-taken branch.profile=" + profile);
    branches(0x40, "NNNT");
    branches(0x80, "NNT");

    assertThat(finish().stats())
        .containsEntry("branches.mispredicted", 3L)
        .containsEntry("cycles", 45L);
  }

  @Test
  void aDamagedProfileIsRefusedByLine(@TempDir Path folder) throws IOException {
    Path profile = Files.writeString(folder.resolve("p.tsv"), "a\t1\t2\nb\t1\n");

    assertThatThrownBy(() -> start("branch.profile=" + profile)).hasMessageContaining("p.tsv:2:");
  }

  private void start(String assignments) {
    machine =
        new ObservedMachine(
            TestMachines.desktop("cores=1 levels=1 l1=data " + assignments), symbols);
  }

  /** Each is one instruction and a load; the loads go round ten lines. */
  private void steps(int count) {
    for (int i = 0; i < count; i++) {
      machine.instructions(0, 1, NONE);
      machine.access(AccessKind.READ, 64L * (i % 10), 4, NONE, NONE, NONE);
    }
  }

  private void stepsIn(String region, int count) {
    machine.region(symbols.intern(new Symbols.Region(region)));
    steps(count);
    machine.region(NONE);
  }

  private void branches(long address, String outcomes) {
    outcomes.chars().forEach(outcome -> machine.branch(address, 0, outcome == 'T', NONE, NONE));
  }

  private RunResult finish() {
    return TestMachines.resultOf(machine.finish());
  }

  private static List<Long> column(RunResult result, String table, String counter) {
    return result.tables().get(table).stream()
        .map(RunResult.Row::stats)
        .map((Map<String, Number> stats) -> stats.getOrDefault(counter, 0L).longValue())
        .toList();
  }
}
