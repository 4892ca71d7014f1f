package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Counting;
import io.jspex.e2e.threaded.Primitives;
import io.jspex.e2e.threaded.Stuck;
import org.junit.jupiter.api.Test;

/** Threads behave on the simulated machine as they do on the JVM, and do so repeatably. */
class GuestThreadsIT {
  private static final String USUAL = Fork.withoutAgent().run(Primitives.class).succeeded().out();

  @Test
  void everyPrimitiveWorksAndRepeatsUnderAnotherJit() {
    Outcome first = Fork.htm("htm-eager", "cores=8").run(Primitives.class).succeeded();
    Outcome second =
        Fork.htm("htm-eager", "cores=8")
            .compiler("-XX:+TieredCompilation")
            .run(Primitives.class)
            .succeeded();

    assertThat(first.out()).isEqualTo(USUAL);
    first.assertPartsAddUp();
    assertThat(first.stat("locks.contended")).isPositive();
    assertThat(first.rows("skipped", "reason")).isEmpty();
    assertThat(first.result().get("sites").findValuesAsText("method"))
        .contains("slowIncrement")
        .doesNotContain("toThreadState");
    assertThat(second.stats()).isEqualTo(first.stats());
  }

  @Test
  void moreThreadsThanCoresTakeTurnsEvenIfTheySpin() {
    Outcome run =
        Fork.htm("htm-lazy", "cores=1", "threads.slice=3000").run(Primitives.class).succeeded();

    assertThat(run.out()).isEqualTo(USUAL);
    assertThat(run.stat("threads.preemptions")).isPositive();
    assertThat(run.stat("stalls.switch")).isEqualTo(1000 * run.stat("threads.switches"));
  }

  @Test
  void everyPrimitiveWorksWithAllItsLocksElided() {
    Outcome run =
        Fork.htm("htm-best-effort", "elide.synchronized=*", "elide.locks=*")
            .run(Primitives.class)
            .succeeded();

    assertThat(run.out()).isEqualTo(USUAL);
    assertThat(run.stat("tx.committed")).isPositive();
    assertThat(run.stat("tx.elision_failed")).isPositive();
    run.assertPartsAddUp();
  }

  @Test
  void aDeadlockIsReportedWithEachThreadsStack() {
    Outcome run = Fork.htm("htm-eager").run(Stuck.class, "monitors");

    assertThat(run.status()).isEqualTo(4);
    assertThat(run.err())
        .contains("\"main\" waits for \"worker-0\" to end")
        .contains("NonfairSync, which \"worker-1\" holds")
        .contains("the monitor of a java.lang.StringBuilder, which \"worker-0\" holds")
        .contains("(" + SourceLine.of(Stuck.class, "first is stuck") + ")")
        .contains("(" + SourceLine.of(Stuck.class, "second is stuck") + ")");
    assertThat(run.printed("hook")).isEqualTo("ran");
    assertThat(run.notes()).contains("deadlocked");
  }

  @Test
  void aCycleOfLocksIsReportedWhileOtherThreadsGoOn() {
    Outcome run = Fork.htm("htm-eager").run(Stuck.class, "ticking");

    assertThat(run.status()).isEqualTo(7);
    assertThat(run.err()).containsOnlyOnce("wait for each other's locks").doesNotContain("ticker");
    assertThat(run.stat("cycles") / 2_000_000_000).as("seconds of sleep").isEqualTo(100_000);
  }

  @Test
  void aProgramThatWaitsForASignalCanBeLeftWaiting() {
    Running running = Fork.htm("htm-eager", "threads.on_deadlock=wait").start(Stuck.class, "latch");
    Outcome run = running.awaitOutput("CountDownLatch.await").terminate().outcome();

    assertThat(run.status()).as("SIGTERM's").isEqualTo(143);
    assertThat(run.printed("hook")).isEqualTo("ran");
    assertThat(run.stat("instructions")).isPositive();
  }

  @Test
  void threadsTalkOverASocket() {
    Outcome run = Fork.htm("htm-eager").run(Stuck.class, "sockets").succeeded();

    assertThat(run.printed("timed out")).isEqualTo("true");
    assertThat(run.printed("echoed")).isEqualTo("10 10");
    assertThat(run.notes()).contains("blocked in I/O");
  }

  @Test
  void aThreadThatWaitsForInputDoesNotStopTheOthers() {
    Outcome run = Fork.htm("htm-eager").run(Stuck.class, "input");

    assertThat(run.status()).isEqualTo(5);
    assertThat(run.lines()).containsExactly("main: went on", "hook: ran");
  }

  @Test
  void aThreadMayWaitForAnotherThatSleepsInAnInitialiser() {
    Outcome run = Fork.htm("htm-eager").run(Stuck.class, "initialiser").succeeded();

    assertThat(run.lines()).containsExactly("value: 3", "value: 3", "hook: ran");
  }

  @Test
  void tasksRunInOrderAsARegion() {
    Outcome usual = Fork.swarm("cores=4").run(Counting.class).succeeded();
    Outcome run = Fork.htm("htm-eager").run(Counting.class).succeeded();

    assertThat(run.out()).isEqualTo(usual.out());
    assertThat(run.stat("tasks.committed")).isEqualTo(usual.stat("tasks.committed"));
  }
}
