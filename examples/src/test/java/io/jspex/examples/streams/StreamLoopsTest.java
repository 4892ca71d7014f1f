package io.jspex.examples.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;

class StreamLoopsTest {
  private static StreamLoops ran(Recurrence recurrence, int streams, long... input) {
    StreamLoops loop =
        new StreamLoops(recurrence, streams, input.length / streams, 0, new Random(1));
    System.arraycopy(input, 0, loop.input, 0, input.length);
    loop.run();
    return loop;
  }

  @Test
  void eachRecurrenceComputesWhatItSays() {
    assertThat(Double.longBitsToDouble(ran(Recurrence.TRANSPORT, 1, 8, 10).carried[0]))
        .isEqualTo(4);
    assertThat(ran(Recurrence.HFY, 1, 100, 300, 500).output).containsExactly(100, 200, 300);
    assertThat(ran(Recurrence.TRANSFORM, 1, 4, 5, 6).output).containsExactly(0, 4, 9);
    assertThat(ran(Recurrence.PDE, 2, 16, 0, 0, 0).output).containsExactly(16, 25, 4, 8);
  }

  @Test
  void theCheckNoticesOneWrongValue() {
    StreamLoops loop = ran(Recurrence.HFY, 1, 100, 300);
    loop.output[1]++;

    assertThatThrownBy(loop::check).hasMessageContaining("output 1");
  }
}
