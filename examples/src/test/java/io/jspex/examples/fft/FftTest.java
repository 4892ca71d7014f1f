package io.jspex.examples.fft;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.kernel.Reals;
import io.jspex.examples.threads.Team;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 64, 128})
  void everyFrequencyMatchesTheDefinition(int points) {
    double[] signal = Reals.random(2 * points, new Random(points));
    double[] expected = new double[2 * points];
    for (int k = 0; k < points; k++) {
      for (int n = 0; n < points; n++) {
        double phase = Math.atan2(signal[2 * n + 1], signal[2 * n]) - 2 * Math.PI * k * n / points;
        double magnitude = Math.hypot(signal[2 * n], signal[2 * n + 1]);
        expected[2 * k] += magnitude * Math.cos(phase);
        expected[2 * k + 1] += magnitude * Math.sin(phase);
      }
    }
    Fft fft = new Fft(signal);
    Team.measure("fft", 3, fft::work);
    assertThat(fft.spectrum()).containsExactly(expected, Offset.offset(1e-9));
  }
}
