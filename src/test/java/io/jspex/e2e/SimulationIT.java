package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.embedded.Calls;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code Simulation.run}, in JVMs that were started without the agent. */
class SimulationIT {
  @Test
  void oneJvmRunsOnEveryKindOfMachineInTurn() {
    Outcome run =
        Fork.withoutAgent()
            .alsoOnClassPath(Fork.jar("agent"))
            .run(Calls.class, "caches", "transactions", "tasks", "mistakes")
            .succeeded();

    assertThat(Long.parseLong(run.printed("rows"))).as("one in 16").isBetween(4096L, 4800L);
    assertThat(Long.parseLong(run.printed("columns")))
        .isGreaterThan(65_536)
        .isEqualTo(run.stat("l1d.misses.read"));
    assertThat(run.printed("names the line")).isEqualTo("true");
    assertThat(run.printed("tasks"))
        .isEqualTo("20 true " + IntStream.range(0, 20).reduce(0, (a, b) -> a * 31 + b));
    assertThat(run.printed("an ordinary call again")).isEqualTo("5");
    assertThat(run.printed("transactions")).isEqualTo("200 true 200 []");
    assertThat(run.printed("the pool lives on")).isEqualTo("42");
    assertThat(run.printed("an older thread")).contains("was started before the simulation");
    assertThat(run.printed("wrong setting")).contains("the nearest is l1d.size");
    assertThat(run.printed("checked exception")).isEqualTo("absent");
    assertThat(run.printed("nested")).contains("inside Simulation.run");
  }

  @Test
  void aDeadlockOrAFailedVerificationIsThrown() {
    Outcome run =
        Fork.withoutAgent()
            .options("-javaagent:" + Fork.jar("agent") + "=embedded", "-XX:+DisableAttachMechanism")
            .run(Calls.class, "deadlock")
            .succeeded();

    assertThat(run.printed("deadlock")).contains("deadlocked");
    assertThat(run.err()).contains("CountDownLatch.await");
    assertThat(run.printed("missed conflicts")).startsWith("verification failed");
  }

  @Test
  void whatPreventsItIsNamed() {
    Fork closed =
        Fork.withoutAgent()
            .options("-Djspex.agent=" + Fork.jar("agent"), "-XX:+DisableAttachMechanism");

    assertThat(Fork.withoutAgent().run(Calls.class, "tasks").err())
        .contains("put jspex-agent on the class path");
    assertThat(closed.run(Calls.class, "tasks").err())
        .contains("cannot attach", "jspex-agent.jar=embedded");
    assertThat(Fork.swarm().run(Calls.class, "tasks").err())
        .contains("a program that jspex is running");
  }
}
