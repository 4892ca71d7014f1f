package io.jspex.examples.staged;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StagedLoopsTest {
  @ParameterizedTest
  @EnumSource(StagedLoops.Choice.class)
  void aKernelPassesItsCheckOnlyOnceItHasRun(StagedLoops.Choice choice) {
    assertThatThrownBy(choice.generate(700, 1)::check).isInstanceOf(WrongAnswerException.class);
    for (int size : new int[] {1, 2, 3, 301, 700}) {
      Kernel kernel = choice.generate(size, size);
      kernel.run();
      kernel.check();
    }
  }
}
