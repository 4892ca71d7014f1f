package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.threaded.ContendedSize;
import io.jspex.e2e.threaded.CounterPrograms;
import io.jspex.e2e.threaded.StolenBlocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RetCon on real code. For a soak, it takes the properties of {@link GeneratedProgramsIT}. */
class RepairIT {
  private static final int PROGRAMS = 6 * Integer.getInteger("jspex.test.programs", 8);
  private static final long SEED = Long.getLong("jspex.test.seed", 1);
  private static final String ELIDE =
      "elide.synchronized=%1$s,elide.locks=%1$s".formatted(CounterPrograms.class.getName());

  @Test
  void stolenBlocksAreRepairedOrAbortedAndNothingStaleEscapes() {
    Outcome run = Fork.htm("retcon", "repair.threshold=0").run(StolenBlocks.class).succeeded();

    assertThat(run.lines())
        .containsExactly(
            "figure 8 with 6: 9 9 0",
            "figure 8 with 1: 4 4 0",
            "overflow: -1 2147483647 7",
            "neighbour: 12 0 7",
            "record: 6 6 7",
            "throwing: 1 1 8",
            "looping: 1 1 8",
            "printing: 1 1 8");
    assertThat(violationsAt(run, "figure8")).isZero();
    assertThat(violationsAt(run, "overflows")).isEqualTo(1);
    // The word is first loaded after the theft, and still comes from the snapshot.
    assertThat(violationsAt(run, "neighbour")).isEqualTo(1);
    assertThat(violationsAt(run, "torn")).isEqualTo(3);
    assertThat(run.stat("tx.aborted")).isEqualTo(6);
    assertThat(run.stat("tx.repaired")).isEqualTo(2);
    assertThat(run.stat("tx.irrevocable")).isZero();
  }

  private static long violationsAt(Outcome run, String comment) {
    return run.at(SourceLine.of(StolenBlocks.class, comment), "aborts.constraint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | repair.variant=ideal,repair.threshold=0,repair.penalty=0
      2 | repair.blocks=3,repair.constraints=1,repair.stores=5,repair.penalty=2,cores=3
      """)
  void generatedCountersAreSerialisable(long number, String settings) {
    Outcome run = counters(number, settings);

    assertThat(run.stat("tx.repaired")).isGreaterThan(PROGRAMS);
    assertThat(run.stat("aborts.constraint")).isGreaterThan(PROGRAMS);
  }

  @Test
  void theEnginesAgree() {
    String settings = "repair.penalty=1,threads.quantum=0,engine=";
    Outcome record = counters(3, settings + "record");

    assertThat(record.reruns()).isPositive();
    assertThat(counters(3, settings + "lockstep").stats()).isEqualTo(record.stats());
  }

  private static Outcome counters(long number, String settings) {
    Outcome run =
        Fork.htm("retcon", ELIDE, settings)
            .run(CounterPrograms.class, "" + (3 * SEED + number) * PROGRAMS, "" + PROGRAMS)
            .succeeded();
    assertThat(run.lines()).hasSize(PROGRAMS).allMatch(line -> line.endsWith(": serial"));
    assertThat(run.stat("aborts.emulation")).isZero();
    assertThat(run.rows("skipped", "class", "reason")).isEmpty();
    run.assertPartsAddUp();
    return run;
  }

  @Test
  void aPlainMapsInsertsOverlap() {
    assertThat(speedup("map")).isGreaterThan(3);
  }

  @Test
  void aContendedIndexGainsNothing() {
    assertThat(speedup("list")).isBetween(0.8, 1.05);
  }

  private static double speedup(String structure) {
    return (double) cycles("htm-eager", structure) / cycles("retcon", structure);
  }

  private static long cycles(String machine, String structure) {
    Outcome run =
        Fork.htm(machine, "cores=16").run(ContendedSize.class, structure, "2000").succeeded();
    assertThat(run.printed("right")).isEqualTo("true");
    return run.stat("cycles");
  }
}
