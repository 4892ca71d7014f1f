package io.jspex.examples.nbody;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.threads.Team;
import org.junit.jupiter.api.Test;

class NBodyTest {
  private static NBody solved(int bodies, long seed, double openingAngle) {
    NBody system = new NBody(bodies, seed, openingAngle);
    Team.measure("nbody", 1, system::work);
    return system;
  }

  @Test
  void openingEveryCellGivesTheSumOverAllPairs() {
    assertThat(solved(200, 1, 0).error()).isLessThan(1e-12);
    assertThat(solved(200, 1, 0.5).error()).isBetween(1e-6, 0.02);
  }

  @Test
  void theCheckRefusesACrudeTreeWalk() {
    assertThatThrownBy(solved(200, 1, 20)::check).hasMessageContaining("accelerations");
  }

  @Test
  void theCheckAllowsForTheErrorOfFewBodies() {
    for (int seed = 0; seed < 2000; seed++) {
      solved(2 + seed % 8, seed, 0.5).check();
    }
  }
}
