package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workloads of Chronos and Nexion, and their rivals. Each also checks its own answer. */
class OrderedWorkloadsIT {
  private static Outcome example(Fork fork, String call) {
    return fork.alsoOnClassPath(Fork.jar("examples"))
        .run("io.jspex.examples.Main", call.split(" "))
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chronos-riscv                             | des --size 2 --rounds 2 |
          chronos,chronos.mode=no-rollback          | astar --size 900        | --unordered
          chronos,chronos.mode=non-speculative      | color --size 256        |
          nexion,cores=16,realms.edge_slots=1       | counter --size 30       |
          nexion,cores=16                           | silo --size 24 --remote no | --form multi
          swarm,cores=8,speculation=htm             | sssp --size 900         | --threads 8
          """)
  void aWorkloadGivesItsSerialAnswer(String machine, String call, String form) {
    Outcome serial = example(Fork.withoutAgent(), call + " --serial");

    Outcome run =
        example(
            Fork.withAgent("verify,machine=" + machine), form == null ? call : call + " " + form);

    assertThat(run.out()).isEqualTo(serial.out());
    assertThat(run.notes().contains("any order")).isEqualTo(machine.contains("mode="));
    run.assertPartsAddUp();
  }

  @Test
  void tpccStaysConsistentWhenRealmsShareRows() {
    Outcome run =
        example(Fork.withAgent("verify,machine=nexion,cores=16"), "silo --size 400 --form single");

    assertThat(run.stat("realms.used")).isEqualTo(4);
    assertThat(run.stat("edges.added")).isPositive();
  }
}
