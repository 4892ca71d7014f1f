package io.jspex.internal.hwmodel.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are the paper's, in millions of lines. */
class TrafficModelTest {
  private static final long PAGE = 2 << 20;

  @Test
  void streaming() {
    TrafficModel model = new TrafficModel(100_000_000, 1, true, false, PAGE);

    assertThat(model.reads()).isEqualTo(12.5e6);
    assertThat(model.writes()).isEqualTo(6.25e6);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 18.750, 6.250",
    "32, 18.750, 3.125",
    "64, 14.063, 1.563",
    "128, 2.344, 0.781",
    "8192, 0.037, 0.012"
  })
  void tableOne(int stride, double reads, double writes) {
    TrafficModel model = new TrafficModel(100_000_000, stride, false, true, PAGE);

    assertThat(model.reads() / 1e6).isCloseTo(reads, within(0.00051));
    assertThat(model.writes() / 1e6).isCloseTo(writes, within(0.00051));
  }

  @Test
  void tableTwo() {
    double[] reads = {6.25, 3.125, 1.645, 0.914, 0.537, 0.358, 0.276, 0.230, 0.209, 0.209};
    for (int i = 0; i < reads.length; i++) {
      TrafficModel model = new TrafficModel(50_000_000, 16 << i, true, false, PAGE);

      assertThat(model.reads() / 1e6).isCloseTo(reads[i], within(0.00051));
      assertThat(model.writes()).isEqualTo(3.125e6);
    }
    assertThat(TrafficModel.accuracy(6.565, 6.25)).isCloseTo(95.2, within(0.05));
  }

  @Test
  void tableFourWithPrefetching() {
    assertThat(new TrafficModel(1 << 20, 512, true, true, PAGE).reads())
        .isCloseTo(131_072 / 8.0 / 1.7 / 1.4, within(1e-9));
  }

  @Test
  void writesHalveBeyondAPage() {
    assertThat(new TrafficModel(1 << 22, 1 << 20, true, false, PAGE).writes()).isEqualTo(1 << 17);
  }
}
