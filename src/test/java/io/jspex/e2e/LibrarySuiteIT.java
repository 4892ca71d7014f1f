package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.endurance.LibraryRun;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every case of Guava's collection suites ends under the agent as it does without. It is the part
 * {@code library} of {@code scripts/endurance}.
 */
@EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
class LibrarySuiteIT {
  private static final String STRIDE = System.getProperty("jspex.library.stride", "1");
  private static final boolean EXHAUSTIVE = Boolean.getBoolean("jspex.library.exhaustive");
  private static final String ELIDING =
      "htm-eager,verify,elide.synchronized=[java.util.*,com.google.*],elide.locks=java.util.*";

  private static List<String> plain;

  private static Outcome run(Fork fork, String form) {
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (jar.getFileName()
          .toString()
          .matches("(guava|failureaccess|jspecify|junit-4|hamcrest).*")) {
        fork.alsoOnClassPath(jar);
      }
    }
    Running running =
        fork.compiler()
            .options("-Dlibrary.stride=" + STRIDE, "-Dlibrary.exhaustive=" + EXHAUSTIVE)
            .start(LibraryRun.class, form);
    assertThat(Watchdog.hangs(running)).as("the run in %s hangs", running.folder()).isFalse();
    return running.outcome().succeeded();
  }

  private static long passes(List<String> endings) {
    return endings.stream().filter(line -> line.startsWith("passed ")).count();
  }

  @BeforeAll
  static void runWithoutTheAgent() {
    plain = run(Fork.withoutAgent(), "plain").lines();
    System.out.printf("without the agent: %d of %d pass%n", passes(plain), plain.size());
    assertThat(passes(plain)).isGreaterThan(plain.size() * 99L / 100);
  }

  /** The first counter shows that the form took effect; the others are for the record. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "swarm,verify     | tasks        | tasks.committed tasks.aborted tasks.irrevocable",
        ELIDING + "       | threads      | tx.committed tx.aborted",
        "htm-eager,verify | transactions | tx.committed tx.aborted tx.irrevocable",
        "desktop          | plain        | accesses",
        "spex             | plain        | wrongpath.accesses"
      })
  void theSameCasesPass(String machine, String form, String counters) {
    Outcome run = run(Fork.withAgent("report=false,machine=" + machine), form);
    List<String> endings = run.lines();
    System.out.printf(
        "%s, %s: %d of %d pass", machine.split(",")[0], form, passes(endings), endings.size());
    for (String counter : counters.split(" ")) {
      System.out.printf(", %s %d", counter, run.stat(counter));
    }
    System.out.println();

    assertThat(endings.size()).as("%s", run.folder()).isEqualTo(plain.size());
    for (int i = 0; i < plain.size(); i++) {
      assertThat(endings.get(i)).as("%s", run.folder()).isEqualTo(plain.get(i));
    }
    assertThat(run.stat(counters.split(" ")[0])).isPositive();
    assertThat(run.notes()).doesNotContain("jspex failed");
  }
}
