package io.jspex.internal.hwmodel.htm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
  private static final String FIGURE_8 =
      "ld A; add 1; > 1; st B; wait 2000; ld B; add 2; < 10; st A; put B 0";
  private static final String INCREMENT = "ld A; add 1; st A";

  private static RepairRig figure8(String settings, String... others) {
    String[] scripts = new String[1 + others.length];
    scripts[0] = FIGURE_8;
    System.arraycopy(others, 0, scripts, 1, others.length);
    return new RepairRig(settings).with("A", 5).with("B", 7).tracking("A").run(scripts);
  }

  @ParameterizedTest
  @CsvSource({"6, 9", "1, 4", "5, 8"})
  void figure8IsRepairedWhileTheRootLiesBetweenZeroAndSeven(int remote, int expected) {
    RepairRig rig = figure8("", "wait 500; put A " + remote);

    assertThat(rig.stat("tx.aborted")).isZero();
    assertThat(rig.stat("conflicts.stalls")).isZero();
    assertThat(rig.read("A")).isEqualTo(expected);
    assertThat(rig.read("B")).isZero();
    assertThat(rig.scripts.get(0).register).isEqualTo(expected);
    assertThat(rig.stat("tx.repaired")).isEqualTo(remote == 5 ? 0 : 1);
    // The concrete store to B took that out of the buffer.
    assertThat(rig.stat("tx_buffered_stores.max")).isEqualTo(1);
    assertThat(rig.stat("tx_constraints.max")).isEqualTo(1);
    assertThat(rig.stat("tx_blocks_lost.max")).isEqualTo(1);
    assertThat(rig.stat("tx_symbolic_registers.max")).isEqualTo(1);
    assertThat(rig.stat("accesses"))
        .isEqualTo(
            rig.stat("l1d.accesses.read")
                + rig.stat("l1d.accesses.write")
                + rig.stat("repair.buffer_accesses"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  void figure8AbortsOutsideThatRange(int remote) {
    RepairRig rig = figure8("", "wait 500; put A " + remote);

    assertThat(rig.stat("aborts.constraint")).isEqualTo(1);
    assertThat(rig.read("A")).isEqualTo(remote + 3);
    assertThat(rig.htm.abortLog().entries().get(0).location).isEqualTo("A");
  }

  @Test
  void aValueThatComesBackGoesUnnoticed() {
    RepairRig rig = figure8("", "wait 500; put A 70", "wait 1000; put A 5");

    assertThat(rig.stat("tx.aborted")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"retcon, 0, 0", "eager, 1, 1"})
  void figure2CountsToFour(String variant, int aborts, int stalls) {
    String twice = INCREMENT + "; wait 300; " + INCREMENT;
    String always = variant.equals("eager") ? "" : ",repair.threshold=0";
    RepairRig rig =
        new RepairRig("repair.variant=" + variant + always)
            .run("wait 5; " + twice, "wait 1; " + twice);

    assertThat(rig.read("A")).isEqualTo(4);
    assertThat(rig.stat("tx.aborted")).isEqualTo(aborts);
    assertThat(rig.stat("conflicts.stalls")).isGreaterThanOrEqualTo(stalls);
  }

  @Test
  void inFigure2TheLazyMachineAbortsTheSecondCommitter() {
    String twice = INCREMENT + "; wait 300; " + INCREMENT;
    RepairRig rig =
        new RepairRig("repair.variant=eager,htm.versioning=write-buffer")
            .run(twice, "wait 100; " + twice);

    assertThat(rig.read("A")).isEqualTo(4);
    assertThat(rig.scripts).extracting(script -> script.attempts).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "index, 5, 0",
    "index, 6, 1",
    "add 1; > 0, 2147483646, 0",
    "add 1; > 0, 2147483647, 1",
    "add -6; < 0, -2147483642, 0",
    "add -6; < 0, -2147483643, 1"
  })
  void anIndexMustNotChangeAndAComparedValueMustNotOverflow(String use, int remote, int aborts) {
    RepairRig rig =
        new RepairRig("")
            .with("A", 5)
            .tracking("A")
            .run("ld A; " + use + "; wait 2000", "wait 500; put A " + remote);

    assertThat(rig.stat("aborts.constraint")).isEqualTo(aborts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ld A; add 1; st A; above A4", "ld A; add 1; st A; ld A4; above A"})
  void ofASizeAndItsThresholdTheThresholdIsPinned(String insert) {
    RepairRig rig =
        new RepairRig("")
            .with("A", 5)
            .with("A4", 12)
            .tracking("A")
            .run(insert + "; wait 2000", "wait 500; put A 10");

    assertThat(rig.stat("tx.aborted")).isZero();
    assertThat(rig.read("A")).isEqualTo(11);
  }

  @Test
  void aSumKeepsTheWordThatHasChangedMoreOften() {
    RepairRig rig = new RepairRig("repair.penalty=0").with("A", 5).tracking("A", "B");
    rig.run("ld A; plus B; st C; wait 2000", "wait 500; put B 1", "wait 3500; put B 2");

    assertThat(rig.stat("aborts.constraint")).isEqualTo(1);
    assertThat(rig.read("C")).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"repair.constraints=2, 0", "repair.constraints=1, 1"})
  void aFullConstraintBufferPins(String setting, int aborts) {
    RepairRig rig =
        new RepairRig(setting)
            .tracking("A", "B")
            .run("ld A; < 9; ld B; < 9; wait 2000", "wait 1000; put B 1");

    assertThat(rig.stat("aborts.constraint")).isEqualTo(aborts);
  }

  @ParameterizedTest
  @CsvSource({
    "repair.blocks=2, ld B, 0",
    "repair.blocks=1, ld B, 1",
    "repair.blocks=2, put B4 1; ld B, 1"
  })
  void aBlockThatDoesNotFitOrWasUsedEagerlyIsHeld(String setting, String use, int stalls) {
    RepairRig rig =
        new RepairRig(setting)
            .tracking("A", "B")
            .run("ld A; " + use + "; wait 2000", "wait 1000; put B 1");

    assertThat(rig.stat("conflicts.stalls")).isEqualTo(stalls);
  }

  @Test
  void aFullStoreBufferPinsOrEndsTheTracking() {
    String remote = "wait 1000; put A 1";
    RepairRig pinning =
        new RepairRig("repair.stores=1").tracking("A").run("ld A; st B; st C; wait 2000", remote);
    RepairRig overflowing =
        new RepairRig("repair.stores=1").tracking("A").run("ld A; st A; st A4; wait 2000", remote);

    assertThat(pinning.stat("aborts.constraint")).isEqualTo(1);
    assertThat(pinning.read("C")).isEqualTo(1);
    assertThat(overflowing.stat("aborts.capacity")).isEqualTo(1);
    assertThat(overflowing.stat("tx_blocks_tracked.max")).isZero();
  }

  @Test
  void aConflictStartsTheTrackingAndAViolationPutsItOff() {
    RepairRig learning = new RepairRig("").run(INCREMENT + "; wait 500", "wait 200; " + INCREMENT);
    RepairRig violated = figure8("repair.penalty=2", "wait 500; put A 0");
    var predictor = violated.htm.repairUnit.predictorOf(0);

    assertThat(learning.htm.repairUnit.predictorOf(0).tracks('A')).isTrue();
    assertThat(learning.htm.repairUnit.predictorOf(1).tracks('A')).isTrue();
    assertThat(learning.htm.repairUnit.predictorOf(2).tracks('A')).isFalse();
    predictor.sawConflict('A');
    assertThat(predictor.tracks('A')).isFalse();
    predictor.sawConflict('A');
    assertThat(predictor.tracks('A')).isTrue();
  }

  @Test
  void theIdealMachineFetchesAllBlocksAtOnceAndStoresForFree() {
    long one = repairCycles("ideal", "A");

    assertThat(one).isGreaterThan(80);
    assertThat(repairCycles("ideal", "A", "B", "C")).isEqualTo(one);
    assertThat(repairCycles("retcon", "A", "B", "C")).isEqualTo(3 * (one + 1));
  }

  private static long repairCycles(String variant, String... words) {
    StringBuilder increments = new StringBuilder();
    StringBuilder thefts = new StringBuilder("wait 1000");
    for (String word : words) {
      increments.append(INCREMENT.replace("A", word)).append("; ");
      thefts.append("; put ").append(word).append(" 1");
    }
    return new RepairRig("repair.variant=" + variant)
        .tracking(words)
        .run(increments + "wait 3000", thefts.toString())
        .stat("repair.cycles");
  }

  @ParameterizedTest
  @CsvSource({"A, 0", "A B, 1"})
  void anOlderRequesterAbortsACommitterOnlyOverABlockThatHasArrived(String words, int aborts) {
    String both = INCREMENT + (words.length() > 1 ? "; " + INCREMENT.replace("A", "B") : "");
    // The second script commits first, and the older one gets there while it is fetching.
    RepairRig rig =
        new RepairRig("repair.threshold=0")
            .run(both + "; wait 2050", both + "; wait 2000", "wait 1000; put A 9; put B 9");

    assertThat(rig.stat("conflicts.stalls")).isPositive();
    assertThat(rig.stat("aborts.conflict")).isEqualTo(aborts);
    assertThat(rig.read("A")).isEqualTo(11);
  }

  @Test
  void aDoomedAttemptIsStoppedLongBeforeItsEnd() {
    String spin = "; wait 1000".repeat(50);
    RepairRig rig = new RepairRig("").tracking("A").run("ld A; index" + spin, "wait 500; put A 1");

    assertThat(rig.stat("instructions.aborted")).isBetween(10_000L, 11_000L);
  }

  @Test
  void anAbortThatAStaleValueAskedForIsAViolation() {
    RepairRig rig =
        new RepairRig("").tracking("A").run("ld A; < 1; wait 2000; abort 0", "wait 500; put A 1");

    assertThat(rig.stat("aborts.constraint")).isEqualTo(1);
    assertThat(rig.stat("aborts.explicit")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"htm.versioning=write-buffer", "htm.granularity=word", "htm.capacity=l1"})
  void otherBaselinesAreRefused(String setting) {
    assertThatThrownBy(() -> new RepairRig(setting))
        .hasMessageContaining("repair.variant = retcon needs " + setting.split("=")[0]);
  }
}
