package io.jspex.internal.hwmodel.replacement;

import io.jspex.internal.hwmodel.TestMachines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each test uses the second of two sets of four ways: slots 4 to 7. */
class ReplacementsTest {
  @Test
  void treePlruAlternatesHalvesWhereLruWouldNot() {
    Replacement policy = filled("tree-plru", 1);
    policy.hit(4);

    assertThat(victims(policy, 5)).containsExactly(6, 5, 7, 4, 6);
  }

  @Test
  void srripKeepsALineThatHitThroughAScanOfTwiceTheOtherWays() {
    Replacement policy = filled("srrip", 1);
    policy.hit(4);

    assertThat(victims(policy, 7)).containsExactly(5, 6, 7, 5, 6, 7, 4);
  }

  @Test
  void randomVictimsCoverTheSetAndFollowTheSeed() {
    List<Integer> victims = victims(filled("random", 1), 100);

    assertThat(victims)
        .containsOnly(4, 5, 6, 7)
        .isEqualTo(victims(filled("random", 1), 100))
        .isNotEqualTo(victims(filled("random", 2), 100));
  }

  private static Replacement filled(String name, long seed) {
    Replacement policy = Replacements.create(TestMachines.desktop("l1d.replacement=" + name), "l1d", 2, 4, seed);
    for (int slot = 0; slot < 8; slot++) {
      policy.filled(slot);
    }
    return policy;
  }

  private static List<Integer> victims(Replacement policy, int count) {
    List<Integer> victims = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      victims.add(policy.victim(4));
      policy.filled(victims.get(i));
    }
    return victims;
  }
}
