package io.jspex.internal.hwmodel.contexts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are those of the paper's tables. */
class EfficiencyModelTest {
  private static EfficiencyModel model(int n, double p, double m, Overlap overlap) {
    return new EfficiencyModel(n, 16, 128, 2, p, m, overlap);
  }

  @ParameterizedTest
  @CsvSource({
    "NONE,   4,        1,    8.11, 0.8889, 0",
    "SWITCH, 2,        1.48, 5.98, 0.9222, 40.72",
    "RUN,    2,        1.78, 5.00, 0.9344, 70.60",
    "SWITCH, 4,        1.95, 4.85, 0.9398, 76.70",
    "RUN,    4,        2.19, 4.35, 0.9461, 98.53",
    "SWITCH, 8,        2.32, 4.27, 0.9489, 102.60",
    "RUN,    8,        2.48, 4.02, 0.9521, 116.23",
    "SWITCH, Infinity, 2.86, 3.68, 0.9581, 137.40",
    "RUN,    Infinity, 2.86, 3.68, 0.9581, 137.40"
  })
  void firstOrder(Overlap overlap, double m, double alpha, double point, double top, double gain) {
    EfficiencyModel model = model(1, 0.65, m, overlap);

    assertThat(model.alpha()).isCloseTo(alpha, within(0.0051));
    assertThat(model.saturationPoint()).isCloseTo(point, within(0.0051));
    assertThat(model.saturated()).isCloseTo(top, within(0.000051));
    assertThat(100 * model.firstOrder() / model.withoutPrefetching().firstOrder() - 100)
        .isCloseTo(gain, within(0.0051));
    assertThat(model.reliableSaturationPoint()).isCloseTo(8.11, within(0.005));
    assertThat(model.limit()).isCloseTo(0.9581, within(0.00005));
  }

  @ParameterizedTest
  @CsvSource({"SWITCH, 7.7066", "RUN, 5.0093"})
  void thePacketThatComesWithinOnePercentOfTheLimit(Overlap overlap, double length) {
    assertThat(model(9, 0.65, 4, overlap).packetLengthFor(0.99)).isCloseTo(length, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"3, 0.9892, 0.9304", "4, 0.8087, 0.7188", "5, 0.6222, 0.5268", "8, 0.0234, 0.0176"})
  void theProbabilityThatSaturates(int n, double switching, double running) {
    assertThat(model(n, 0.5, 4, Overlap.SWITCH).saturatingProbability())
        .isCloseTo(switching, within(1e-4));
    assertThat(model(n, 0.5, 4, Overlap.RUN).saturatingProbability())
        .isCloseTo(running, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"8, 0.7243", "13, 0.8748", "14, 0.8818"})
  void queuing(int n, double efficiency) {
    assertThat(model(n, 0, 4, Overlap.NONE).queue().efficiency())
        .isCloseTo(efficiency, within(0.00005));
  }

  @Test
  void theQueuesMeansAreThePapersSums() {
    int n = 6;
    EfficiencyModel model = model(n, 0.65, 4, Overlap.RUN);
    double eta = model.suspension() / (model.runLength() + 2);
    double[] weights = new double[n + 1];
    double total = 0;
    for (int x = 0; x <= n; x++) {
      weights[x] = x == 0 ? 1 : weights[x - 1] * eta / x;
      total += weights[x];
    }
    double suspended = 0;
    double ready = 0;
    for (int i = 1; i <= n; i++) {
      suspended += i * weights[i] / total;
      ready += (i - 1) * weights[n - i] / total;
    }

    assertThat(model.queue().suspended()).isCloseTo(suspended, within(1e-12));
    assertThat(model.queue().ready()).isCloseTo(ready, within(1e-12));
    assertThat(model.queue().active()).isCloseTo(1 - weights[n] / total, within(1e-12));
  }

  @Test
  void theRunLengthOfMessagePassingIsEquationA2() {
    assertThat(new RunLengthModel(3, 0.1, 0.5, 0.2, 0).runLength(2, 10, 0, 4, 1))
        .isCloseTo((3 + (2 + 10 * 0.2) * 0.9 * 0.5) / 0.1 + 4 + 1, within(1e-9));
  }
}
