package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.fuzz.Fuzzer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Only clear errors come out of the readers. They run in a JVM of their own for the sake of its
 * small heap. The part {@code fuzz} of {@code scripts/endurance} raises {@code jspex.fuzz.cases}.
 */
class FuzzIT {
  private static final int CASES = Integer.getInteger("jspex.fuzz.cases", 100);
  private static final String READERS = System.getProperty("jspex.fuzz.readers", "");
  private static final long SEED = Long.getLong("jspex.test.seed", 1);

  @Test
  void aDamagedSampleIsReadOrRefusedClearly() {
    List<String> arguments = new ArrayList<>(List.of(Fork.ROOT.toString(), "" + SEED, "" + CASES));
    if (!READERS.isEmpty()) {
      arguments.addAll(List.of(READERS.split(",")));
    }
    Outcome run =
        Fork.withoutAgent()
            .options("-Xmx256m")
            .alsoOnClassPath(Fork.jar("examples"))
            .alsoOnClassPath(Fork.jar("cli"))
            .run(Fuzzer.class, arguments.toArray(String[]::new));

    System.out.print(run.out());
    assertThat(run.lines())
        .as("the run in %s", run.folder())
        .noneMatch(line -> line.startsWith("FAULT") || line.endsWith(" 0 refused"));
    assertThat(run.succeeded().lines()).isNotEmpty();
  }
}
