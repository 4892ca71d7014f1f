package io.jspex.examples.hydro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HydroTest {
  @Test
  void aDropSpreadsAsWorkedOutByHand() {
    Hydro hydro = new Hydro(3, new double[] {0, 0, 0, 0, 1, 0, 0, 0, 0});
    hydro.step();
    assertThat(hydro.heightAt(2, 2)).isZero();
    assertThat(hydro.heightAt(1, 2)).isEqualTo(0.25);
    hydro.step();
    // The neighbours' mean, less 0.2 of four outward speeds of 0.2.
    assertThat(hydro.heightAt(2, 2)).isCloseTo(0.25 - 0.16, within(1e-12));
  }
}
