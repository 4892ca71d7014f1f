package io.jspex.internal.hwmodel.htm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The times are worked out from the scripts. A stalled access goes on a cycle after its holder. */
class TransactionalMemoryTest {
  /** Figure 2 of the RetCon paper: each increments a counter twice. */
  private static final String FIRST = "10 r0, 1 w0, 50 r0, 1 w0, 38 end";

  private static final String SECOND = "30 r0, 1 w0, 50 r0, 1 w0, 38 end";

  @Test
  void whenEagerTheYoungerStallsUntilTheOlderCommits() {
    Rig rig = new Rig("htm-eager").run(FIRST, SECOND);

    assertThat(rig.endTimes()).containsExactly(100L, 101L + 90);
    assertThat(rig.stat("tx.aborted")).isZero();
    assertThat(rig.stat("stalls.conflict")).isEqualTo(101 - 30);
    assertThat(rig.stat("core_cycles.committed")).isEqualTo(100 + 120);
  }

  @Test
  void whenLazyTheSecondToCommitAborts() {
    Rig rig = new Rig("htm-lazy").run(FIRST, SECOND);

    assertThat(rig.scripts.get(1).outcomes).containsExactly("RETRY", "COMMITTED");
    assertThat(rig.endTimes()).containsExactly(100L, 100L + 120);
    assertThat(rig.stat("core_cycles.aborted")).isEqualTo(100);
    assertThat(rig.stat("instructions.aborted")).isEqualTo(82);
    assertThat(rig.sharing()).containsExactly("true-sharing @0 200 101");
  }

  @Test
  void theOlderAbortsTheYoungerAndWaitsForItsRollback() {
    Rig rig =
        new Rig("htm-eager", "htm.undo_cycles=7")
            .run("50 r0, 10 end", "5 w0, 5 w64, 1 w68, 99 end");

    assertThat(rig.scripts.get(0).endedAt).isEqualTo(50 + 2 * 7 + 10);
    assertThat(rig.stat("undo.lines")).isEqualTo(2);
    assertThat(rig.stat("core_cycles.aborted")).isEqualTo(50 + 2 * 7);
  }

  @Test
  void anAbortedTransactionKeepsItsAge() {
    Rig rig = new Rig("htm-eager").run("20 w0, 5 end", "5 r0, 30 w64, 5 end", "5 r64, 500 end");

    assertThat(rig.scripts.get(1).outcomes).containsExactly("RETRY", "COMMITTED");
    assertThat(rig.scripts.get(1).endedAt).isLessThan(100);
    assertThat(rig.scripts.get(2).outcomes).containsExactly("RETRY", "COMMITTED");
  }

  @Test
  void whenTheRequesterWinsTheyAbortEachOtherUntilOneFallsBack() {
    Rig rig = new Rig("htm-best-effort", "htm.retries=3").run("10 w0, 100 end", "20 w0, 100 end");

    assertThat(rig.scripts.get(0).outcomes).containsExactly("RETRY", "RETRY", "FALL_BACK");
    assertThat(rig.scripts.get(1).outcomes).containsExactly("RETRY", "RETRY", "COMMITTED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm-eager", "htm-lazy", "htm-best-effort"})
  void readersDoNotConflict(String preset) {
    assertThat(new Rig(preset).run("1 r0, 9 end", "2 r0, 9 end", "plain 3 r0").endTimes())
        .containsExactly(10L, 11L, 3L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm-eager", "htm-lazy", "htm-best-effort"})
  void wordsOfOneLineConflictOnlyByLine(String preset) {
    String[] scripts = {"20 w4, 1 end", "10 r0, 90 end"};

    assertThat(new Rig(preset).run(scripts).sharing()).containsExactly("false-sharing @4 200 100");
    assertThat(new Rig(preset, "htm.granularity=word").run(scripts).sharing()).isEmpty();
  }

  @Test
  void aFullSignatureConflictsWithLinesThatWereNeverTouched() {
    String wide =
        IntStream.range(0, 40).mapToObj(i -> "1 r" + 64 * i + ", ").collect(Collectors.joining());
    String[] scripts = {"60 w99968, 1 end", wide + "90 end"};

    assertThat(new Rig("htm-eager").run(scripts).sharing()).isEmpty();
    assertThat(
            new Rig("htm-eager", "conflicts.detector=bloom", "conflicts.signature_bits=16")
                .run(scripts)
                .sharing())
        .containsExactly("signature @99968 1 100");
  }

  @Test
  void aPlainAccessStallsWhenEagerAndOtherwiseWins() {
    String[] load = {"10 w0, 90 end", "plain 50 r0"};
    String[] store = {"10 r0, 90 end", "plain 50 w0"};

    assertThat(new Rig("htm-eager").run(load).endTimes()).containsExactly(100L, 101L);
    assertThat(new Rig("htm-eager").run(store).endTimes()).containsExactly(100L, 101L);
    assertThat(new Rig("htm-lazy").run(load).endTimes()).containsExactly(100L, 50L);
    assertThat(new Rig("htm-lazy").run(store).endTimes()).containsExactly(150L, 50L);
    assertThat(new Rig("htm-best-effort").run(load).endTimes()).containsExactly(150L, 50L);
  }

  @Test
  void aStoreToAHeldLockDoesNotAbortThoseWhoAreOnlyTestingIt() {
    Rig rig = new Rig("htm-best-effort", "zero_latency=false").run("1 r0, 0 held", "plain 5 w0");

    assertThat(rig.scripts.get(0).outcomes).containsExactly("AWAIT_LOCK");
    assertThat(rig.stat("tx.lock_waits")).isEqualTo(1);
    assertThat(rig.stat("tx.aborted")).isZero();
  }

  @Test
  void aTransactionMustFitTheWaysOfEachSet() {
    // 32K in 8 ways: addresses 4096 apart share a set.
    IntFunction<String> lines =
        n ->
            IntStream.range(0, n)
                .mapToObj(i -> "1 r" + 4096 * i + ", 1 w" + 4096 * i + ", ")
                .collect(Collectors.joining());

    Rig fits = new Rig("htm-best-effort").run(lines.apply(8) + "1 r64, 1 end");
    Rig overflows = new Rig("htm-best-effort").run(lines.apply(9) + "1 end");

    assertThat(fits.scripts.get(0).outcomes).containsExactly("COMMITTED");
    assertThat(fits.stat("tx_read_set.max")).isEqualTo(9);
    assertThat(fits.stat("tx_write_set.max")).isEqualTo(8);
    assertThat(overflows.scripts.get(0).outcomes).containsExactly("FALL_BACK");
    assertThat(overflows.htm.abortLog().entries().get(0).location).isEqualTo("@" + 8 * 4096);
    assertThat(new Rig("htm-eager").run(lines.apply(99) + "1 end").stat("tx.aborted")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"none, 0", "linear, 190", "exponential, 10239"})
  void backOffIsRandomUpToALimitThatGrows(String policy, long sumOfFactors) {
    String cycles = policy.equals("none") ? "seed=1" : "htm.backoff_cycles=100";
    Rig rig =
        new Rig("htm-lazy", "htm.backoff=" + policy, cycles, "htm.explicit_retries=20")
            .run("1 abort");

    assertThat(rig.stat("aborts.explicit")).isEqualTo(20);
    assertThat(rig.stat("stalls.backoff")).isBetween(25 * sumOfFactors, 75 * sumOfFactors);
  }

  @Test
  void aMissCostsTwoHopsAndMemoryOrFourHopsAndTheOwnersCache() {
    Rig rig = new Rig("htm-eager", "zero_latency=false").run("1 w0, 1 end", "1000 r0, 1 end");

    assertThat(rig.endTimes()).containsExactly(2L + 10 + 40 + 100, 1001L + 10 + 80 + 10);
  }
}
