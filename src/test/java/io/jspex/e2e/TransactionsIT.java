package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jspex.e2e.threaded.AtomicMethods;
import io.jspex.e2e.threaded.Irrevocables;
import io.jspex.e2e.threaded.LostUpdates;
import io.jspex.e2e.threaded.MapInserts;
import io.jspex.e2e.threaded.Sections;
import io.jspex.e2e.threaded.WordCount;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Atomic methods and lambdas, and what-if settings on programs that have neither. */
class TransactionsIT {
  private static final String EXAMPLES = "io.jspex.examples.Main";
  private static final String UNDER_ONE_LOCK =
      Fork.withAgent("machine=swarm").run(AtomicMethods.class).succeeded().out();

  @Test
  void machinesWithoutTransactionsTakeOneLock() {
    assertThat(UNDER_ONE_LOCK).startsWith("totals: 3360 480.0 160 29840 160");
    assertThat(Fork.desktop().run(AtomicMethods.class).succeeded().out()).isEqualTo(UNDER_ONE_LOCK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm-eager", "htm-lazy,engine=lockstep", "htm-best-effort"})
  void everySignatureAndLibrarySpeculates(String machine) {
    Outcome run = Fork.htm(machine).run(AtomicMethods.class).succeeded();

    assertThat(run.out()).isEqualTo(UNDER_ONE_LOCK);
    assertThat(run.stat("tx.committed")).as("nested ones are flattened").isEqualTo(4 * 40 * 8);
    assertThat(run.stat("aborts.conflict")).isPositive().isEqualTo(run.stat("tx.aborted"));
    run.assertPartsAddUp();
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm-eager", "htm-lazy"})
  void aPlainMapIsRightAndItsCounterIsTheBottleneck(String machine) {
    Outcome run = Fork.htm(machine).run(MapInserts.class).succeeded();

    assertThat(run.printed("right")).isEqualTo("true");
    assertThat(run.rows("sharing", "location").get(0)).matches("java.util.HashMap.(size|modCount)");
  }

  @Test
  void verifyFailsWhenTheMachineMissesConflicts() {
    Outcome run = Fork.htm("htm-eager", "conflicts.miss_rate=0.5").run(MapInserts.class);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("verification failed: a transaction read java.util.HashMap.");
    assertThat(run.stat("verify.failures")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm-eager", "htm-lazy", "htm-best-effort"})
  void whatCannotBeUndoneHappensOnceAndInIsolation(String machine) {
    Outcome run =
        Fork.htm(machine)
            .run(Irrevocables.class, "printing", "explicit", "large", "waiting", "reflection")
            .succeeded();

    assertThat(run.lines())
        .containsExactly(
            "line 0",
            "line 1",
            "line 2",
            "printing: 3",
            "explicit: 11",
            "large: 10240",
            "waiting: 42",
            "reflection: 200");
    assertThat(run.at(SourceLine.of(Irrevocables.class, "aborts"), "aborts.explicit")).isEqualTo(8);
    assertThat(run.stat("tx.isolation_lost")).as("by the one that waits").isEqualTo(1);
    if (machine.equals("htm-best-effort")) {
      assertThat(run.rows("aborts", "cause", "location")).containsOnlyOnce("capacity long[]");
      assertThat(run.stat("aborts.capacity")).as("64 KB does not fit, 16 KB does").isEqualTo(1);
    } else {
      assertThat(run.stat("aborts.capacity")).isZero();
      assertThat(run.at(SourceLine.of(Irrevocables.class, "prints"), "aborts.irrevocable"))
          .isPositive();
    }
  }

  @Test
  void aTransactionLargerThanTheL1TakesTheFallbackLock() {
    Outcome run = Fork.htm("htm-best-effort").run(Irrevocables.class, "large").succeeded();

    assertThat(run.stat("tx.committed")).isEqualTo(2);
    assertThat(run.stat("tx.irrevocable")).isEqualTo(1);
  }

  @Test
  void aStackOverflowIsSeenOnlyByTheFinalRun() {
    Outcome run = Fork.htm("htm-eager").run(Irrevocables.class, "overflow").succeeded();

    assertThat(run.printed("overflow")).isEqualTo("2");
    assertThat(run.stat("aborts.irrevocable")).isEqualTo(1);
  }

  @Test
  void anUneditedProgramGivesItsUsualOutputWithItsLocksElided() {
    String usual = Fork.withoutAgent().run(WordCount.class).succeeded().out();

    Outcome locked = Fork.htm("htm-eager").run(WordCount.class).succeeded();
    Outcome elided =
        Fork.htm(
                "htm-eager",
                "elide.synchronized=[java.util.Collections,com.example.Absent]",
                "elide.locks=" + WordCount.class.getName())
            .run(WordCount.class)
            .succeeded();

    assertThat(locked.out()).isEqualTo(usual);
    assertThat(locked.stat("tx.committed")).isZero();
    assertThat(elided.out()).isEqualTo(usual);
    assertThat(elided.stat("tx.committed")).isGreaterThan(4000 + 30);
    assertThat(elided.stat("aborts.conflict")).isPositive();
    assertThat(elided.stat("cycles")).isLessThan(locked.stat("cycles"));
    assertThat(elided.rows("skipped", "class")).containsExactly("com.example.Absent");
  }

  private static Fork eliding() {
    String name = Sections.class.getName();
    return Fork.htm("htm-eager", "elide.synchronized=" + name, "elide.locks=" + name);
  }

  @Test
  void regionsCountInsideAndAroundTransactions() {
    Outcome run = eliding().run(Sections.class, "regions").succeeded();

    assertThat(run.stat("accesses")).as("none of the set-up").isLessThan(1000);
    assertThat(run.stat("tx.committed")).isEqualTo(2);
    assertThat(run.stat("tx.aborted")).isZero();
  }

  @Test
  void aHeldLockBlamesItsHolderAndIsRetriedOnceFree() {
    Outcome run = eliding().run(Sections.class, "held").succeeded();

    assertThat(run.rows("sharing", "victim", "cause"))
        .contains(
            SourceLine.of(Sections.class, "meets") + " " + SourceLine.of(Sections.class, "holds"));
    assertThat(Long.parseLong(run.printed("nanoseconds"))).isLessThan(5000);
  }

  @Test
  void stackOverflowsLoseNoLockAndNoThread() {
    Outcome locked = Fork.htm("htm-eager").run(Sections.class, "overflow").succeeded();
    Outcome elided = eliding().run(Sections.class, "overflow").succeeded();

    assertThat(locked.printed("caught")).isEqualTo("12");
    assertThat(elided.printed("caught")).isEqualTo("12");
  }

  @Test
  void aSettingMakesAMethodAtomic() {
    String method = "mark.atomic=" + LostUpdates.class.getName() + ".increment";

    Outcome racy = Fork.htm("htm-eager", "threads.quantum=0").run(LostUpdates.class).succeeded();
    Outcome atomic =
        Fork.htm("htm-eager", "threads.quantum=0", method).run(LostUpdates.class).succeeded();

    assertThat(Integer.parseInt(racy.printed("count"))).isLessThan(400);
    assertThat(atomic.printed("count")).isEqualTo("400");
    assertThat(atomic.stat("tx.committed")).isEqualTo(400);
  }

  @Test
  void manyAccountsScaleAndTwoDoNot() {
    assertThat(speedupOverOneLock("65536")).isGreaterThanOrEqualTo(10);
    assertThat(speedupOverOneLock("2")).isLessThan(2);
  }

  private static double speedupOverOneLock(String accounts) {
    return (double) bank(accounts, "lock").stat("cycles")
        / bank(accounts, "transactions").stat("cycles");
  }

  private static Outcome bank(String accounts, String sync) {
    return example(
        "htm-eager,cores=16", "bank", "--size", "4000", "--accounts", accounts, "--sync", sync);
  }

  @ParameterizedTest
  @CsvSource({
    "hashtable, htm-lazy",
    "kmeans, htm-best-effort",
    "vacation, htm-eager",
    "genome, htm-lazy",
    "intruder, htm-best-effort"
  })
  void anExampleGivesItsSerialAnswer(String name, String machine) {
    Outcome serial =
        Fork.withoutAgent()
            .alsoOnClassPath(Fork.jar("examples"))
            .run(EXAMPLES, name, "--size", "500", "--serial")
            .succeeded();

    Outcome run = example(machine + ",cores=8", name, "--size", "500");

    assertThat(run.out()).isEqualTo(serial.out());
    assertThat(run.stat("tx.committed")).isGreaterThan(50);
    assertThat(run.stat("aborts.irrevocable") + run.stat("aborts.emulation")).isZero();
    assertThat(run.rows("sharing", "count").stream().mapToLong(Long::parseLong).sum())
        .isEqualTo(run.stat("aborts.conflict"));
    run.assertPartsAddUp();
    for (String work : List.of("committed", "aborted")) {
      assertThat(sumOf(run.result().at("/timeline/work/" + work)))
          .as(work)
          .isEqualTo(run.stat("core_cycles." + work));
    }
  }

  static long sumOf(JsonNode numbers) {
    return numbers.isArray()
        ? numbers.valueStream().mapToLong(TransactionsIT::sumOf).sum()
        : numbers.asLong();
  }

  private static Outcome example(String machine, String... arguments) {
    return Fork.htm(machine)
        .alsoOnClassPath(Fork.jar("examples"))
        .run(EXAMPLES, arguments)
        .succeeded();
  }
}
