package io.jspex.examples.stencil;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.threads.Team;
import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class StencilTest {
  @Test
  void convergesToTheSolutionOfPoissonsEquation() {
    int side = 6;
    int edge = side + 1;
    // The five-point stencil is exact for i (edge - i) j (edge - j), which has this forcing.
    double[] forcing = new double[(side + 2) * (side + 2)];
    Arrays.setAll(
        forcing, cell -> 2 * (arch(cell / (side + 2), edge) + arch(cell % (side + 2), edge)));
    Stencil stencil = new Stencil(side, forcing, 4);
    Team.measure("stencil", 4, stencil::work, stencil::work);
    for (int i = 0; i <= edge; i++) {
      for (int j = 0; j <= edge; j++) {
        assertThat(stencil.at(i, j)).isCloseTo(arch(i, edge) * arch(j, edge), Offset.offset(1e-6));
      }
    }
  }

  private static double arch(int place, int edge) {
    return (double) place * (edge - place);
  }
}
