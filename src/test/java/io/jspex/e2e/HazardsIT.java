package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Endings;
import io.jspex.e2e.guest.Hazards;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exceptions, output, initialisers, doomed tasks and exits look as they do in a serial run. */
class HazardsIT {
  @ParameterizedTest
  @ValueSource(strings = {"machine=swarm", "machine=swarm,engine=lockstep", "machine=desktop"})
  void theGuestSeesWhatItWouldWithoutTheAgent(String machine) {
    Outcome serial = Fork.withoutAgent().run(Hazards.class);
    Outcome run = Fork.withAgent(machine + ",verify=true").run(Hazards.class);

    assertThat(serial.printed("wide store")).contains("Cannot assign field \"wide\"");
    assertThat(run.lines()).as("%s", run.folder()).isEqualTo(serial.lines());
    assertThat(run.status()).isEqualTo(7);
    assertThat(run.rows("skipped", "class", "reason")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"exit, 5", "throw, 1"})
  void aTaskThatEndsTheProgramLeavesAResult(String ending, int status) {
    assertEnded(Fork.swarm().run(Endings.class, ending), status);
  }

  @Test
  void sigtermLeavesAResult() {
    Outcome run = Fork.swarm().terminatedAfter("reached").run(Endings.class, "never");

    assertEnded(run, 128 + 15);
    assertThat(run.rows("skipped", "reason")).anyMatch(reason -> reason.contains("cut short"));
  }

  private static void assertEnded(Outcome run, int status) {
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.lines()).containsExactly("reached 100");
    assertThat(run.result().at("/answer/count").asInt()).isEqualTo(100);
    assertThat(run.stat("tasks.committed")).isGreaterThanOrEqualTo(99);
    run.assertPartsAddUp();
  }
}
