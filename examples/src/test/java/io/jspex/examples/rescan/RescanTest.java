package io.jspex.examples.rescan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RescanTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 1000})
  void aJumpEqualsItsSteps(int steps) {
    assertThat(Rescan.jump(5, steps)).isEqualTo(Rescan.step(5, steps));
  }

  @Test
  void theCheckPassesOnlyAfterTheScans() {
    Rescan rescan = new Rescan(new long[] {9, 5, 5, 5, 1}, 5, 0, 3);
    assertThatThrownBy(rescan::check).hasMessage("the count is 0, not 3");
    rescan.run();
    rescan.check();
  }
}
