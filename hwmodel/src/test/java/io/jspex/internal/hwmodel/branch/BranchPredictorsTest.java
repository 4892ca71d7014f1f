package io.jspex.internal.hwmodel.branch;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchPredictorsTest {
  @ParameterizedTest
  @CsvSource({
    "always-taken, TTTNTTTNTTTN, 3",
    "last-outcome, TTTNTTTNTTTN, 5",
    "two-bit,      TTTNTTTNTTTN, 3",
    "three-bit,    TTTNTTTNTTTN, 3",
    "two-bit,      TTTTNNNNNN,   2",
    "three-bit,    TTTTNNNNNN,   4",
    "two-level branch.history_bits=3, TTTNTTTNTTTN, 2",
    "gshare branch.history_bits=3,    TTTNTTTNTTTN, 1",
    "gshare branch.history_bits=2,    TTTNTTTNTTTN, 3"
  })
  void mispredictsAsWorkedOutOnPaper(String choice, String outcomes, int expected) {
    assertThat(misses(create(choice), 0x40, outcomes)).isEqualTo(expected);
  }

  @Test
  void staticPredictorsGoByTraits() {
    assertThat(create("opcode").predict(0, BranchPredictor.TESTS_INEQUALITY)).isTrue();
    assertThat(create("opcode").predict(0, BranchPredictor.BACKWARD)).isFalse();
    assertThat(create("opcode-direction").predict(0, BranchPredictor.BACKWARD)).isTrue();
    assertThat(create("opcode-direction").predict(0, 0)).isFalse();
  }

  @Test
  void countersAreUntagged() {
    BranchPredictor predictor = create("two-bit branch.entries=4");

    misses(predictor, 0, "NN");

    assertThat(predictor.predict(4, 0)).isTrue();
    assertThat(predictor.predict(16, 0)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"3, false", "4, true"})
  void twoLevelForgetsTheLeastRecentOfFiveBranches(int others, boolean prediction) {
    BranchPredictor predictor =
        create("two-level branch.history_bits=1 branch.history_registers=4");
    misses(predictor, 0, "NNN");

    for (int other = 1; other <= others; other++) {
      misses(predictor, 4L * other, "T");
    }

    assertThat(predictor.predict(0, 0)).isEqualTo(prediction);
  }

  private static BranchPredictor create(String choice) {
    return BranchPredictors.create(TestMachines.desktop("branch.predictor=" + choice));
  }

  private static int misses(BranchPredictor predictor, long address, String outcomes) {
    int misses = 0;
    for (char outcome : outcomes.toCharArray()) {
      misses += predictor.predict(address, 0) == (outcome == 'T') ? 0 : 1;
      predictor.train(address, outcome == 'T');
    }
    return misses;
  }
}
