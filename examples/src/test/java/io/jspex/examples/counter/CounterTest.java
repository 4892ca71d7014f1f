package io.jspex.examples.counter;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import org.junit.jupiter.api.Test;

class CounterTest {
  @Test
  void checkNoticesLostAndRepeatedIncrements() {
    Counter counter = new Counter(2, 5, 1);
    assertThatThrownBy(counter::check).isInstanceOf(WrongAnswerException.class);
    counter.runAsTasks();
    counter.check();
    counter.runAsTasks();
    assertThatThrownBy(counter::check).hasMessage("the total is 20, not 10");
  }
}
