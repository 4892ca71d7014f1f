package io.jspex.internal.hwmodel.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ValuePredictorsTest {
  private static ValuePredictor trained(ValuePredictor predictor, long... values) {
    Arrays.stream(values).forEach(predictor::train);
    return predictor;
  }

  private static ValuePredictor selecting() {
    return new SelectingPredictor(
        new StridePredictor(), new LastValuePredictor(), new ContextPredictor(16));
  }

  @Test
  void aStrideNeedsTwoValues() {
    assertThat(trained(new StridePredictor(), 7).predict(3)).isEqualTo(7);
    assertThat(trained(new StridePredictor(), 7, 9).predict(3)).isEqualTo(15);
    assertThat(trained(new LastValuePredictor(), 7, 9).predict(3)).isEqualTo(9);
  }

  @Test
  void aContextGivesWhatFollowedItUnlessItWasReplaced() {
    ValuePredictor roomy = trained(new ContextPredictor(3), 1, 5, 2, 1, 5);
    assertThat(roomy.predict(1)).isEqualTo(2);
    assertThat(roomy.predict(2)).isEqualTo(1);
    assertThat(trained(new ContextPredictor(2), 1, 5, 2, 1, 5).predict(1)).isEqualTo(5);
  }

  @Test
  void selectionFollowsConfidenceAndTiesGoToTheFirst() {
    assertThat(trained(selecting(), 1, 5).predict(1)).isEqualTo(9);
    assertThat(trained(selecting(), 1, 5, 2, 1, 5, 2, 1, 5).predict(1)).isEqualTo(2);
  }
}
