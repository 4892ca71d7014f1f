package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.WrongPathCacheTest.play;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example of Sendag, Chen and Lilja's figure 4, and cases worked out from their rules. */
class WrongExecutionCacheTest {
  /** Sixteen sets, so A conflicts with Q. Every wrong load is known to be wrong. */
  private static final String MACHINE =
      "cores=1 levels=2 l1=data l1d.size=1K l1d.ways=1 l1d.latency=1 l2u.latency=12"
          + " wrongpath.depth=64 wrongpath.issue=ready wrongpath.resolved_after=0 ";

  private static final String WEC = MACHINE + "l1d.buffer=wrong-execution ";

  /** The lines of the L1, a slash, and those of its buffer. */
  private static String contents(Rig rig, int core) {
    CacheArray array = rig.hierarchy.dataCache(core).array;
    StringBuilder sets = new StringBuilder();
    StringBuilder beside = new StringBuilder();
    for (char line = 'A'; line <= 'Z'; line++) {
      sets.append(array.find(line - 'A') < 0 ? "" : line);
      beside.append(array.findBeside(line - 'A') < 0 ? "" : line);
    }
    return sets + "/" + beside;
  }

  @ParameterizedTest
  @CsvSource({"none, 2, AB/", "none, 5, ABCD/", "wrong-execution, 5, AB/CD"})
  void figureFourIssuesTheReadyLoads(String buffer, int depth, String expected) {
    Rig rig = new Rig(MACHINE + "wrongpath.resolved_after=2 l1d.buffer=" + buffer);
    WrongPath path = Rig.loads(1);
    for (int load = 0; load < depth; load++) {
      path.addInstructions(Rig.CODE, 1);
      path.addRead(64L * load, 4, load == 4 ? 1 << 2 : 0, 1L << load);
    }
    rig.issue(0, path, 0);
    assertThat(contents(rig, 0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"A, 1, false, AB/", "A, 0, false, A/", "A, 0, true, AB/", "'', 1, true, A/"})
  void onlyAHitBeforeResolutionGivesItsValue(
      String warm, int resolvedAfter, boolean late, String expected) {
    Rig rig =
        new Rig(
            MACHINE
                + "wrongpath.resolved_after="
                + resolvedAfter
                + " wrongpath.late_hits_deliver="
                + late);
    play(rig, warm);
    WrongPath path = Rig.loads(1);
    path.addInstructions(Rig.CODE, 1);
    path.addRead(0, 4, 0, 1);
    path.addInstructions(Rig.CODE, 1);
    path.addRead(64, 4, 1, 2);
    rig.issue(0, path, 0);
    assertThat(contents(rig, 0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "none, AAQ, 1, Q/",
    "none, AqAQ, 2, Q/",
    "victim, AqAQ, 0, Q/A",
    "wrong-execution, AqAQ, 0, Q/AR"
  })
  void conflictingWrongLoadPollutesOnlyAPlainCache(
      String buffer, String accesses, int misses, String expected) {
    Rig rig = new Rig(MACHINE + "l1d.buffer=" + buffer);
    play(rig, accesses);
    assertThat(rig.value("l1d.misses.read") - 1).isEqualTo(misses);
    assertThat(contents(rig, 0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "'', abcdefghi, /BCDEFGHI",
    "'', abcdefghai, /ACDEFGHI",
    "l1d.buffer_wrong_hits=promote, aa, A/",
    "'', aAB, AB/",
    "l1d.buffer_prefetch_after=prefetched, aAB, AB/C",
    "l1d.buffer_prefetch_after=prefetched, AQA, A/Q",
    "l1d.buffer_prefetch_after=any, AQA, A/BQ",
    "l1d.buffer=next-line, ABQ, BQ/CR",
    "l1d.buffer=next-line, APQ, PQ/BR"
  })
  void buffersHoldWhatTheirRulesSay(String settings, String accesses, String expected) {
    Rig rig = new Rig(WEC + settings);
    play(rig, accesses);
    assertThat(contents(rig, 0)).isEqualTo(expected);
  }

  @Test
  void usesAreCountedByOriginAndUser() {
    Rig rig = new Rig(WEC + "l1d.buffer_entries=2");
    play(rig, "aaABccdeQA");
    assertThat(rig.value("l1d.buffer.fills.wrong")).isEqualTo(4);
    assertThat(rig.value("l1d.buffer.fills.prefetch")).isOne();
    assertThat(rig.value("l1d.buffer.fills.victim")).isEqualTo(2);
    assertThat(rig.value("l1d.buffer.used.wrong")).isOne();
    assertThat(rig.value("l1d.buffer.used.prefetch")).isOne();
    assertThat(rig.value("l1d.buffer.used.victim")).isOne();
    assertThat(rig.value("l1d.buffer.used_wrongly")).isOne();
    assertThat(rig.valueAt(1, "l1d.wrongpath.saved.fill")).as("A, and B after it").isEqualTo(2);
  }

  @Test
  void fillsOfTheBufferTakeTime() {
    Rig rig = new Rig(WEC + "branch.penalty=10");
    rig.wrongRead(0, 0);
    rig.hierarchy.context.now = 110;
    assertThat(rig.read(0, 0)).isEqualTo(10 + 213 - 110);
    rig.hierarchy.context.now = 300;
    assertThat(rig.read(0, 64)).isEqualTo(110 + 213 - 300);
  }

  @Test
  void storePromotesWithoutPrefetchAndItsLineIsWrittenBackFromTheBuffer() {
    Rig rig = new Rig(WEC + "l1d.buffer_entries=1");
    play(rig, "a");
    rig.write(0, 0);
    assertThat(contents(rig, 0)).isEqualTo("A/");
    play(rig, "Q");
    assertThat(rig.value("l1d.bytes_to")).isZero();
    play(rig, "c");
    assertThat(rig.value("l1d.bytes_to")).isEqualTo(64);
  }

  @Test
  void otherCoresFindAndInvalidateLinesInTheBuffer() {
    Rig rig = new Rig(WEC + "cores=2 l2u.inclusion=exclusive");
    rig.write(0, 0);
    play(rig, "Qc");
    rig.read(1, 0);
    assertThat(rig.value("coherence.transfers")).isOne();
    rig.write(1, 0);
    rig.write(1, 128);
    assertThat(contents(rig, 0)).isEqualTo("Q/");
    assertThat(rig.sharing).containsExactly("true@0");
  }
}
