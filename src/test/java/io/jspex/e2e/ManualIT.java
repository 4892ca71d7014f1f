package io.jspex.e2e;

import java.io.IOException;
import io.jspex.e2e.observed.Kernels;
import java.util.List;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/** The manual's commands give what its text says. */
class ManualIT {
  @Test
  void theTutorialGoesFromALockToAScalingTransaction() throws IOException {
    Manual tutorial = Manual.open("tutorial.md", "Shop.java");
    List<String> shown = tutorial.blocks("text");

    List<String> outputs = tutorial.typeCommands();

    assertThat(outputs).hasSameSizeAs(shown).hasSize(4).allMatch(o -> o.contains("sold 32000\n"));
    for (int step = 0; step < outputs.size(); step++) {
      assertThat(withoutFigures(outputs.get(step))).containsAll(withoutFigures(shown.get(step)));
      assertThat(cyclesIn(outputs.get(step)) / cyclesIn(shown.get(step))).isBetween(0.9, 1.1);
    }
    assertThat(cyclesIn(outputs.get(0)) / cyclesIn(outputs.get(3))).isGreaterThan(16);
  }

  /** Line numbers stay. */
  private static List<String> withoutFigures(String output) {
    return output.replaceAll(" [0-9][0-9,.]*", " N").lines().toList();
  }

  private static double cyclesIn(String output) {
    return Long.parseLong(output.replaceAll("(?s).*  cycles +([0-9,]+).*", "$1").replace(",", ""));
  }

  @Test
  void theGuidesPrefetcherWorksOnATraceAndOnALiveProgram() throws IOException {
    Manual guide = Manual.open("extending.md", "Buddy.java");

    String replay = guide.typeCommands().get(0);
    Outcome live =
        Fork.desktop("plugin.path=" + guide.folder().resolve("buddy.jar"), "l1d.prefetcher=buddy")
            .run(Kernels.class)
            .succeeded();

    assertThat(replay).contains(guide.blocks("text").get(0).strip()).contains("l1d 25.0%");
    assertThat(live.stat("l1d.prefetches.useful")).isGreaterThan(1000);
    assertThat(live.rows("methods", "class")).isNotEmpty().doesNotContain("Buddy");
  }
}
