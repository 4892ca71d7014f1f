package io.jspex.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.report.page.Block;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ValueSectionTest {
  private static String textOf(Map<String, Number> stats) {
    return ValueSection.of(new Stats(stats)).blocks().stream()
        .map(Block::text)
        .collect(Collectors.joining())
        .replaceAll(" +", " ");
  }

  @Test
  void showsEachMachinesShares() {
    assertThat(
            textOf(
                Map.of(
                    "opc.reads",
                    200,
                    "opc.correct",
                    75,
                    "opc.mispredicted",
                    25,
                    "opc.mispredicted.pending_store",
                    25)))
        .contains("all 200 50.0% 75.0% 12.5%", "pending store 25 100")
        .doesNotContain("static");
    assertThat(textOf(Map.of("acs.loads.l2u", 30, "acs.served.l2u", 10, "acs.speedup", 1.5)))
        .contains("l2u 40 10 25.0%", "1.50 times as fast");
    assertThat(textOf(Map.of("tsma.starts", 10, "tsma.launches.stride", 4)))
        .contains("by strides 4 40.0%");
  }

  @Test
  void isEmptyOnOtherMachines() {
    assertThat(textOf(Map.of("cycles", 1))).isEmpty();
  }
}
