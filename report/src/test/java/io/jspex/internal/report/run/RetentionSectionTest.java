package io.jspex.internal.report.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.report.page.Block;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RetentionSectionTest {
  @Test
  void showsEnergyExpiryAndSamples() {
    Stats stats =
        new Stats(
            Map.of(
                "retention.energy_fj", 4_000_000L,
                "retention.energy_fj.leakage", 3_000_000L,
                "retention.expired", 200L,
                "retention.recovered", 50L,
                "retention.samples.75us.all_pf", 0.1,
                "retention.samples.75us.mpki", 2.5,
                "retention.caches.75us", 1L));

    String text =
        RetentionSection.of(stats).blocks().stream().map(Block::text).collect(Collectors.joining());

    assertThat(text.replaceAll(" +", " "))
        .contains("leakage 3 75.0%", "and used 50 25.0%", "75us 10.0% - 2.50 1")
        .doesNotContain("25us");
  }

  @Test
  void isEmptyOnOtherMachines() {
    assertThat(RetentionSection.of(new Stats(Map.of("cycles", 1L))).blocks()).isEmpty();
  }
}
