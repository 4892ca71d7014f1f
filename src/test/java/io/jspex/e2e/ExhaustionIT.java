package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.endurance.Exhaustion;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The stack or the heap runs out, or the program exits, inside speculation. The part {@code
 * hazards} of {@code scripts/endurance} sets {@code jspex.test.long}.
 */
class ExhaustionIT {
  private static final String SHORTAGE = "jspex: the simulation does not fit in a heap of";
  private static final String EVERY_FAILURE =
      "stack frames array heap caught-stack caught-frames caught-array caught-heap doomed-stack"
          + " doomed-frames doomed-array doomed-heap doomed-crumbs doomed-exit";

  private static Outcome run(Fork fork, String form, String scenarios) {
    List<String> arguments = new ArrayList<>(List.of(form));
    arguments.addAll(List.of(scenarios.split(" ")));
    Running running =
        fork.options("-Xmx64m", "-Xss300k")
            .start(Exhaustion.class, arguments.toArray(String[]::new));
    assertThat(Watchdog.hangs(running)).as("the run in %s hangs", running.folder()).isFalse();
    return running.outcome();
  }

  private static Fork on(String machine) {
    return Fork.withAgent("report=false,machine=" + machine);
  }

  private static Outcome assertAsWithoutTheAgent(String machine, String form, String scenarios) {
    Outcome plain = run(Fork.withoutAgent(), form, scenarios);
    Outcome run = run(on(machine), form, scenarios);

    assertThat(plain.lines()).hasSameSizeAs(scenarios.split(" "));
    assertThat(run.lines()).as("%s", run.folder()).isEqualTo(plain.lines());
    assertThat(run.status()).as(run.err()).isEqualTo(plain.status());
    assertThat(run.result().has("stats")).as(run.err()).isTrue();
    return run;
  }

  @ParameterizedTest
  @CsvSource({"tls, loop", "htm-eager, transactions"})
  void theProgramSeesItsOwnFailuresAndNoDoomedOnes(String machine, String form) {
    assertAsWithoutTheAgent(
        machine, form, "stack caught-frames array doomed-stack doomed-exit exit");
  }

  @Test
  void theMachineOutlastsAFullHeapAndAFullStack() {
    Outcome run = assertAsWithoutTheAgent("swarm,cores=4", "tasks", "array descent crumbs stack");

    assertThat(run.notes()).contains("the counts depend on -Xmx");
    assertThat(run.rows("skipped", "reason")).noneMatch(reason -> reason.contains("cut short"));
    assertThat(run.err()).doesNotContain("dangerous stack overflow");
  }

  @Test
  void aSimulationThatDoesNotFitEndsWithOneMessage() {
    Outcome run = run(on("gpu-tls"), "loop", "garbage");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).containsOnlyOnce(SHORTAGE).doesNotContain("\tat ");
    assertThat(run.rows("skipped", "reason")).anyMatch(reason -> reason.contains("cut short"));
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          swarm                  | tasks
          swarm,engine=lockstep  | tasks
          swarm,cores=8          | loop
          nexion                 | tasks
          limits                 | tasks
          tls                    | loop
          ordered-stm            | loop
          loop-speculation       | loop
          gpu-tls                | loop
          gpu-value-prediction   | loop
          htm-eager              | transactions
          htm-lazy               | transactions
          htm-best-effort        | transactions
          desktop                | tasks
          """)
  void everyFailureOnEveryKindOfMachine(String machine, String form) {
    assertAsWithoutTheAgent(machine, form, EVERY_FAILURE + " exit");
  }

  /** Whether the guest or the machine asks for the last bytes is a matter of chance. */
  @ParameterizedTest
  @EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
  @CsvSource({"swarm, tasks", "limits, tasks", "tls, loop", "ordered-stm, loop", "gpu-tls, loop"})
  void smallObjectsFillTheHeap(String machine, String form) {
    String scenarios = "array descent crumbs caught-crumbs stack garbage";
    List<String> plain = run(Fork.withoutAgent(), form, scenarios).succeeded().lines();
    Outcome run = run(on(machine), form, scenarios);

    int ended = run.err().contains(SHORTAGE) ? run.lines().size() : plain.size();
    assertThat(run.lines()).as("%s", run.folder()).isEqualTo(plain.subList(0, ended));
    assertThat(run.status()).as(run.err()).isEqualTo(ended < plain.size() ? 2 : 0);
  }
}
