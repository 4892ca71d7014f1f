package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.jspex.e2e.workload.Chase;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

/** Several machines on one live run. */
class VariantsIT {
  private static JsonNode variant(Outcome run, String name) {
    return StreamSupport.stream(run.result().get("variants").spliterator(), false)
        .filter(row -> row.get("name").asText().equals(name))
        .findAny()
        .orElseThrow()
        .get("stats");
  }

  @Test
  void prefetchersAreRankedAsTheyCountAlone() {
    Outcome all = Fork.desktop("variants=prefetchers").run(Chase.class).succeeded();
    Outcome alone = Fork.desktop("l1d.prefetcher=content-directed").run(Chase.class).succeeded();

    assertThat(all.printed("back at the start")).isEqualTo("true");
    assertThat(all.err()).contains("coverage", "sdp-confirmed");
    // Each miss shows the next node, whose line is then not a miss and is not scanned.
    assertThat(variant(all, "content-directed").get("l1d.prefetch.coverage").asDouble())
        .isBetween(0.45, 0.55);
    // The list was linked in the order of the walks, so most lines' followers are known.
    assertThat(variant(all, "sdp").get("l1d.prefetch.coverage").asDouble()).isGreaterThan(0.75);
    assertThat(variant(all, "nsp").get("l1d.prefetch.coverage").asDouble()).isLessThan(0.2);
    // Separate runs start up differently. PanelTest has exact equality on one stream.
    for (String key : List.of("l1d.prefetches.useful", "cycles")) {
      assertThat(variant(all, "content-directed").get(key).asLong())
          .isCloseTo(alone.stat(key), withinPercentage(0.5));
    }
  }
}
