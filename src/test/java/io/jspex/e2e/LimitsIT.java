package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Tally;
import org.junit.jupiter.api.Test;

class LimitsIT {
  @Test
  void aHundredCellsGiveAHundredChainsAndTheirLoadIsNamed() {
    Outcome run = Fork.withAgent("machine=limits").run(Tally.class, "6400", "100").succeeded();

    long task = run.stat("task_length.max");
    assertThat(run.lines()).containsExactly("64");
    assertThat(task).isPositive();
    assertThat(run.stat("instructions")).isEqualTo(6400 * task);
    assertThat(run.stat("critical_path")).isEqualTo(64 * task);
    assertThat(run.stat("parallelism.unbounded")).isEqualTo(100);
    assertThat(run.stat("parallelism.window_64")).isEqualTo(64);
    assertThat(run.stat("task_read_set.max")).isEqualTo(2);
    assertThat(run.at(SourceLine.of(Tally.class, "reads the cell"), "critical_path.data"))
        .isEqualTo(63 * task);
  }
}
