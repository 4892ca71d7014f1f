package io.jspex.examples.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ListWalkTest {
  @Test
  void aWalkVisitsEachNodeOnce() {
    ListWalk list = new ListWalk(new int[] {1, 2, 4, 8, 16}, new int[0], new Random(3));
    assertThat(list.sumBelow(17)).isEqualTo(31);
    assertThat(list.sumBelow(8)).isEqualTo(7);
  }
}
