package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.Kernels;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What observe mode counts on one thread, and where it charges it. */
class ObservedCountsIT {
  private static final String KERNELS = Kernels.class.getName();
  private static final String SUM = KERNELS + ".sum";
  private static final String READS = "l1d.accesses.read";
  private static final String WRITES = "l1d.accesses.write";
  private static final SourceLine PUTS = line("puts");
  private static final SourceLine COMPARES = line("compares");

  private static Outcome run;

  @BeforeAll
  static void observe() {
    run =
        Fork.desktop("mark.measured=[" + KERNELS + ".unannotated]").run(Kernels.class).succeeded();
  }

  private static SourceLine line(String comment) {
    return SourceLine.of(Kernels.class, comment);
  }

  @Test
  void countsAreThoseOfTheBytecode() {
    int construction = 4 + 3;
    int loop = 2 + 11 * 4 + 10 * (8 + 2);
    int result = 3;

    assertThat(run.printed("sum")).isEqualTo("55");
    assertThat(run.inRegion(SUM, "instructions")).isEqualTo(construction + loop + result);
    assertThat(run.inRegion(SUM, READS)).isEqualTo(21);
    assertThat(run.inRegion(SUM, WRITES)).isEqualTo(10);
    assertThat(run.inRegion(SUM, "branches")).isEqualTo(11);
    assertThat(run.inRegion(SUM, "allocations")).isEqualTo(1);
    assertThat(run.inRegion(SUM, "allocated_bytes")).isEqualTo(16);
  }

  @Test
  void aColumnWalkMissesOnEveryElementAndARowWalkOnEveryLine() {
    long elements = Kernels.SIDE * Kernels.SIDE;

    assertThat(run.at(line("by rows"), "l1d.misses.write"))
        .isBetween(elements / 16, elements / 16 + 1);
    assertThat(run.at(line("by columns"), "l1d.misses.write")).isBetween(elements - 32, elements);
    assertThat(run.err()).contains(line("by columns").toString());
  }

  @Test
  void onlyRegionsAreCounted() {
    assertThat(run.rows("regions", "name"))
        .containsExactlyInAnyOrder(SUM, KERNELS + ".unannotated", "rows", "columns", "tree");
    assertThat(run.inRegion(KERNELS + ".unannotated", "accesses")).isEqualTo(2);
    assertThat(run.sum("methods", "instructions", "method", "main")).isZero();
  }

  @Test
  void tablesNameMethodsFieldsAndAllocationSites() {
    String cell = KERNELS + "$Cell";

    assertThat(run.sum("methods", "accesses", "method", "sum")).isEqualTo(31);
    assertThat(run.sum("fields", "accesses", "field", cell + ".total")).isEqualTo(21);
    assertThat(run.sum("fields", WRITES, "field", "int[] from " + line("matrix")))
        .isEqualTo(2 * Kernels.SIDE * Kernels.SIDE + 1);
    assertThat(run.rows("allocations", "type", "line"))
        .contains(cell + " " + line("cell").number());
    assertThat(run.sum("allocations", "accesses", "type", cell)).isEqualTo(21);
  }

  @Test
  void tablesAddUpToTheTotals() {
    for (String table : List.of("sites", "methods", "regions")) {
      for (String counter :
          List.of(
              "instructions",
              "accesses",
              "stall_cycles",
              "l1d.misses.write",
              "l2u.misses.read",
              "branches",
              "branches.mispredicted",
              "allocated_bytes")) {
        assertThat(run.sum(table, counter))
            .as("%s in %s", counter, table)
            .isPositive()
            .isEqualTo(run.stat(counter));
      }
    }
    assertThat(run.sum("fields", "accesses")).isEqualTo(run.stat("accesses"));
    assertThat(run.sum("allocations", "allocations")).isEqualTo(run.stat("allocations"));
    assertThat(run.stat("cycles")).isEqualTo(run.stat("instructions") + run.stat("stall_cycles"));
  }

  @Test
  void jdkWorkIsChargedToTheCallingLineEvenAfterACallback() {
    assertThat(run.rows("sites", "class")).allMatch(name -> name.startsWith("io.jspex."));
    assertThat(run.at(PUTS, WRITES)).isGreaterThan(5 * Kernels.KEYS);
    assertThat(run.at(COMPARES, WRITES)).isZero();
    assertThat(run.at(COMPARES, READS)).isGreaterThan(2 * Kernels.KEYS);
  }

  @Test
  void jdkWorkCanStayOnItsOwnLines() {
    Outcome own = Fork.desktop("observe.jdk=own-lines").run(Kernels.class).succeeded();

    assertThat(own.at(PUTS, WRITES)).isZero();
    assertThat(own.sum("sites", WRITES, "file", "TreeMap.java")).isGreaterThan(5 * Kernels.KEYS);
    assertThat(own.inRegion("tree", "accesses")).isEqualTo(run.inRegion("tree", "accesses"));
  }

  @Test
  void patternsAndIgnoringTheJdkNarrowWhatIsSeen() {
    Outcome narrow =
        Fork.desktop(
                "observe.jdk=ignore",
                "observe.regions=ignore",
                "observe.include=[io.jspex.e2e.*.Kernels]",
                "observe.exclude=[*Descending]")
            .run(Kernels.class)
            .succeeded();

    assertThat(narrow.rows("sites", "class")).containsOnly(KERNELS, KERNELS + "$Cell");
    assertThat(narrow.at(PUTS, "accesses")).isZero();
    assertThat(narrow.sum("methods", "instructions", "method", "main")).isPositive();
  }

  @Test
  void aSpeculativeMachineCountsTheSameAccessesInARegion() {
    Outcome swarm = Fork.swarm().run(Kernels.class).succeeded();

    assertThat(swarm.printed("sum")).isEqualTo("55");
    assertThat(swarm.sum("sites", "accesses", "method", "sum")).isEqualTo(31);
    assertThat(swarm.sum("sites", "accesses", "method", "unannotated")).isZero();
  }
}
