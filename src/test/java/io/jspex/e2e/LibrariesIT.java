package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Libraries;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The JDK's data structures speculate and roll back, the same way in every tier of the JIT. */
class LibrariesIT {
  @Test
  void tasksSpeculateAndGiveTheSerialAnswer() {
    String[] arguments = {"1", "32"};
    List<String> serial = Fork.withoutAgent().run(Libraries.class, arguments).succeeded().lines();

    Outcome run = Fork.swarm("cores=8").run(Libraries.class, arguments).succeeded();

    assertThat(run.lines()).hasSize(19).isEqualTo(serial);
    assertThat(run.sitesWith("tasks.irrevocable")).isEmpty();
    assertThat(run.stat("tasks.irrevocable")).isZero();
    assertThat(run.stat("aborts.emulation")).isZero();
    assertThat(run.stat("aborts.true_sharing")).isGreaterThan(run.stat("tasks.committed"));
    assertThat(run.rows("skipped", "class", "method", "reason")).isEmpty();
    run.assertPartsAddUp();
  }

  @Test
  void theInterpreterGivesTheSameStats() {
    assertSameAsFirstTier("1", "-Xint");
  }

  /** Only the guest's side is compiled early, since the tool's own code would take minutes. */
  @Test
  void anEagerOptimisingCompilerGivesTheSameStats() {
    assertSameAsFirstTier(
        "40",
        "-Xbatch",
        "-XX:-TieredCompilation",
        "-XX:CompileCommand=quiet",
        early("java.math.*"),
        early("java.lang.String*"),
        early("java.lang.AbstractStringBuilder"),
        early("java.util.Arrays"),
        early("java.util.concurrent.atomic.*"),
        early(Libraries.class.getName() + "*"));
  }

  private static String early(String classes) {
    return "-XX:CompileCommand=CompileThresholdScaling," + classes + "::*,0.02";
  }

  private static void assertSameAsFirstTier(String warmUp, String... compiler) {
    String[] arguments = {warmUp, "12"};
    Outcome usual = Fork.swarm("cores=2").run(Libraries.class, arguments).succeeded();
    Outcome run =
        Fork.swarm("cores=2").compiler(compiler).run(Libraries.class, arguments).succeeded();

    assertThat(usual.stat("aborts.true_sharing")).isPositive();
    assertThat(run.lines()).isEqualTo(usual.lines());
    assertThat(run.stats()).as("%s", run.folder()).containsExactlyEntriesOf(usual.stats());
  }
}
