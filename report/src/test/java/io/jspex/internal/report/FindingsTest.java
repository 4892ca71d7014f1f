package io.jspex.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.result.RunResult;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static final String TASKS =
      """
      cycles=250 core_cycles=1000 core_cycles.committed=600 core_cycles.aborted=400
      core_cycles.stalled=0 tasks.committed=30 tasks.aborted=10 aborts.false_sharing=9
      aborts.true_sharing=1
      """;

  @Test
  void transactionsAreExplained() throws IOException {
    Sample run =
        new Sample(
                """
                cycles=2500 core_cycles=10000 core_cycles.committed=4000 core_cycles.aborted=1000
                core_cycles.stalled=5000 stalls.lock=3500 stalls.backoff=1500 tx.committed=60
                tx.aborted=40 tx.irrevocable=5 tx.elision_failed=1 aborts.conflict=30
                aborts.capacity=8 aborts.emulation=2 locks.acquired=50 locks.contended=20
                tasks.committed=0 tasks.aborted=0
                """)
            .line(10, "tx.committed=60 tx.aborted=40 tx.irrevocable=4")
            .line(20, "locks.contended=20 tx.irrevocable=1")
            .row("aborts", "tx.aborted=30 core_cycles.aborted=200", "location", "Cart.size")
            .row("aborts", "tx.aborted=4 core_cycles.aborted=150", "location", "long[]")
            .row("aborts", "tx.aborted=4 core_cycles.aborted=150", "location", "long[]")
            .row("aborts", "tx.aborted=2 core_cycles.aborted=500", "location", "");

    assertThat(run.text())
        .contains(
            "40.0% of their time on work that was kept, and 10.0% on work that was thrown away",
            "stalled for 50.0%; the main reason is \"waiting for a lock\" (35.0% of their time)",
            "wasted the most cycles is long[]: aborts over it account for 300 (30.0%) of the 1,000",
            "Of 100 attempts to run transactions, 40 (40.0%) aborted",
            "with 30 (75.0%), is conflict",
            "5 transactions ran under the fallback lock. The line with the most is Cart.java:10",
            "1 elided section took the real lock.\n",
            "20 lock acquisitions waited, out of 50. The line with the most is Cart.java:20",
            "warning: 2 aborts came from the emulator")
        .doesNotContain("to run tasks");
  }

  @Test
  void branchesAreRankedByTheirNetEffect() throws IOException {
    Sample run =
        new Sample(
                """
                cycles=9 l1d.accesses.read=900 l1d.misses.read=80 wrongpath.instructions=70
                wrongpath.accesses=60 wrongpath.accesses.read=60 l1d.wrongpath.saved=50 l1d.wrongpath.caused=30
                """)
            .line(1, "l1d.wrongpath.saved=30 l1d.wrongpath.caused=21")
            .line(2, "l1d.wrongpath.saved=18")
            .line(3, "l1d.wrongpath.saved=2 l1d.wrongpath.caused=9");

    assertThat(run.text())
        .contains(
            "saved 50 misses and caused 30, so the correct path had 20.0% fewer",
            "helps most is Cart.java:2 in add, with a net 18 saved",
            "pollutes most is Cart.java:3 in add, with a net 7 caused")
        .containsPattern("(?s)that help.*java:2.*java:1.*that pollute.*java:3")
        .doesNotContainPattern("(?m)^ +wrongpath +60");
  }

  @Test
  void theTimedInstructionCacheIsExplained() throws IOException {
    Sample run =
        new Sample(
            """
            cycles=99 fetch.miss_cycles=40 l1i.misses.instr=6 fetch.partial_misses=3
            fetch.misses_without_prefetch=11 fetch.prefetches.target.issued=8
            """);

    assertThat(run.text())
        .contains("took 40 cycles, in 6 full misses and 3 waits", "there would be 11 misses")
        .containsPattern("target +8")
        .doesNotContain("next line");
  }

  @Test
  void countsOfAbortsAreNotCalledCycles() throws IOException {
    Sample run = new Sample(TASKS);
    run.sharing.add(new RunResult.Sharing("false-sharing", 9, "Cart.size", "A.java:1", "B.java:2"));

    assertThat(run.text())
        .contains("false sharing on Cart.size, where B.java:2 aborts A.java:1: 9 of 9")
        .doesNotContain("wasted");
  }

  @Test
  void theCostliestFieldNeedNotBeTheOneWithMostAborts() throws IOException {
    Sample run = new Sample(TASKS);
    run.sharing.add(new RunResult.Sharing("false-sharing", 9, "Cart.size", "A:1", "B:2", 90));
    run.sharing.add(new RunResult.Sharing("true-sharing", 1, "Cart.total", "A:3", "B:4", 300));

    assertThat(run.text())
        .contains("most cycles is Cart.total: aborts over it account for 300 (75.0%)");
  }

  @Test
  void missesAreSummedOverTheirKindsAndTiesAreAdmitted() throws IOException {
    Sample run =
        new Sample(
                "cycles=1 l1d.accesses.read=99990 l1d.accesses.write=10 l1d.misses.read=9 l1d.misses.write=7")
            .line(1, "l1d.misses.read=6")
            .line(2, "l1d.misses.read=3 l1d.misses.write=3")
            .row("fields", "l1d.misses.read=5", "field", "Cart.size")
            .row("fields", "l1d.misses.read=4 l1d.misses.write=4", "field", "Cart.total");

    assertThat(run.text())
        .contains(
            "missed on 16 of 100,000 requests (<0.1%)",
            "Cart.java:1 in add, with 6 (37.5%), in a tie", "Cart.total, with 8 (50.0%).");
  }

  @Test
  void reasonsForDoubtComeFirst() throws IOException {
    Sample run =
        new Sample("cycles=10 instructions=15 stall_cycles=5 verify.loads=9 verify.failures=1");
    run.notes.add("every count is an ESTIMATE");
    run.skipped.add(new RunResult.Skipped("a.Huge", "run", "too large"));

    assertThat(run.text().lines().limit(5))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("Findings"),
            line -> assertThat(line).startsWith("warning: Verification FAILED on 1 of 9 loads"),
            line -> assertThat(line).contains("ESTIMATE"),
            line -> assertThat(line).contains("no measure of speed-up"),
            line -> assertThat(line).contains("a.Huge.run: too large"));
    assertThat(run.text()).doesNotContain("passed");
  }

  @Test
  void sectionsAppearOnlyWithData() throws IOException {
    assertThat(new Sample("cycles=0 core_cycles=0 l1d.accesses.read=0").text())
        .contains("Nothing was measured")
        .doesNotContain(
            "Where the time went",
            "Timeline",
            "Hot lines",
            "whom",
            "Caches",
            "Skipped",
            "Histograms");
  }

  @Test
  void anUnknownMachineIsShownAsItIs() throws IOException {
    Sample run =
        new Sample(
                "cycles=5 epochs.committed=3 epochs.aborted=1 aborts.bad_guess=1 tlb.accesses.read=8 tlb.misses.read=2")
            .row("value_guesses", "guesses.wrong=7", "predictor", "stride");

    assertThat(run.text())
        .contains(
            "Of 4 attempts to run epochs, 1 (25.0%) aborted",
            "is bad guess.", "tlb 8 2 25.0%", "Value guesses\n Predictor guesses.wrong\n stride 7");
  }

  @Test
  void aLongTableKeepsTheTopOfEveryColumnAndSaysSo() throws IOException {
    Sample run = new Sample("cycles=1");
    for (int line = 1; line <= 100; line++) {
      run.line(line, "accesses=" + line * 37 % 101 + " allocations=" + (line == 50 ? 9 : 0));
    }

    String text = run.text("", Long.MAX_VALUE, 8);

    assertThat(text).contains("a sample of 3 of the 100 rows: the top 2 of each column");
    assertThat(text.lines().filter(line -> line.startsWith(" Cart.java:")))
        .containsExactly(
            " Cart.java:30 Cart.add (not found) 100 0",
            " Cart.java:50 Cart.add (not found) 32 9",
            " Cart.java:60 Cart.add (not found) 99 0");
  }
}
