package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Counting;
import io.jspex.e2e.observed.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However an observed program ends, it behaves as it would alone and there is a result. */
class ObservedEndingsIT {
  private static final String NO_JDK = "observe.jdk=ignore";
  private static final SourceLine WORK = SourceLine.of(Lifetimes.class, "work");

  @ParameterizedTest
  @CsvSource({"exit, 5", "throw, 1", "wait, 143"})
  void theLastRecordsReachTheResult(String ending, int status) {
    Fork fork = Fork.desktop(NO_JDK).terminatedAfter(ending.equals("wait") ? "worked" : "");
    Outcome run = fork.run(Lifetimes.class, ending);

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.at(WORK, "accesses")).isEqualTo(Lifetimes.WRITES);
  }

  @Test
  void theProgramOutlivesAFailedModel() {
    Outcome run = Fork.desktop(NO_JDK).run(Lifetimes.class, "break-model").succeeded();

    assertThat(run.printed("went on")).isEqualTo("2000000");
    assertThat(run.at(WORK, "accesses")).isEqualTo(Lifetimes.WRITES);
    assertThat(run.notes()).contains("jspex failed", "went on unobserved");
    assertThat(run.err()).contains("jspex failed").doesNotContain("\tat ");
  }

  @Test
  void recordsDoNotKeepAQuietThreadsGarbageAlive() {
    Outcome run = Fork.desktop(NO_JDK).run(Lifetimes.class, "drop").succeeded();

    assertThat(run.printed("collected")).isEqualTo("true");
  }

  @Test
  void tasksRunInOrderAndAreCounted() {
    Outcome run = Fork.desktop().run(Counting.class).succeeded();

    assertThat(run.out()).isEqualTo(Fork.swarm().run(Counting.class).succeeded().out());
    assertThat(run.stat("tasks.committed")).isEqualTo(20);
    assertThat(run.rows("regions", "name")).containsExactly("Tasks.run");
  }
}
