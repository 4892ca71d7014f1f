package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.e2e.observed.Workers;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Threads on the modelled cores, and the trace of such a run. */
class ObservedThreadsIT {
  private static final String WORKERS = Workers.class.getName();
  private static final String WRITES = "l1d.accesses.write";
  private static final int MANY = 500;

  /** A copy left over from an earlier region is invalidated once for each core. */
  private static final int FEW = 10;

  private static Outcome run;

  @BeforeAll
  static void observe() {
    run = Fork.desktop("cores=4", "trace.file=run.trace").run(Workers.class).succeeded();
  }

  private static SourceLine line(String comment) {
    return SourceLine.of(Workers.class, comment);
  }

  private static List<String> sharing() {
    return run.rows("sharing", "kind", "location", "victim", "cause");
  }

  @Test
  void adjacentFieldsShareFalsely() {
    SourceLine left = line("adjacent left");
    SourceLine right = line("adjacent right");

    assertThat(sharing())
        .contains(
            "false-sharing " + WORKERS + "$Adjacent.left " + right + " " + left,
            "false-sharing " + WORKERS + "$Adjacent.right " + left + " " + right)
        .noneMatch(row -> row.startsWith("true-sharing " + WORKERS + "$Adjacent"));
    assertThat(run.sum("fields", "sharing.false", "field", WORKERS + "$Adjacent.right"))
        .isGreaterThan(MANY);
  }

  @Test
  void paddingRemovesIt() {
    String field = WORKERS + "$Padded.right";

    assertThat(run.sum("fields", WRITES, "field", field)).isEqualTo(Workers.ROUNDS * Workers.STEPS);
    assertThat(run.sum("fields", "sharing.false", "field", field)).isLessThan(FEW);
  }

  @Test
  void aThreadDoesNotOverlapOneThatHadFinishedBeforeItBegan() {
    String victim = line("adjacent left").toString();

    assertThat(run.result().required("sharing"))
        .filteredOn(row -> row.path("victim").asText().equals(victim))
        .filteredOn(row -> !row.path("location").asText().contains("$Adjacent"))
        .allMatch(row -> row.path("count").asLong() < FEW);
  }

  @Test
  void oneCounterIsTrulyShared() {
    SourceLine first = line("single first");
    SourceLine second = line("single second");

    assertThat(sharing())
        .contains("true-sharing " + WORKERS + "$Single.count " + first + " " + second);
    assertThat(run.inRegion("single", "sharing.true")).isGreaterThan(MANY);
  }

  @Test
  void moreThreadsThanCoresLoseNothing() {
    assertThat(run.at(line("platform"), WRITES)).isEqualTo(Workers.CROWD * Workers.CROWD_STEPS);
    assertThat(run.result().at("/host/threads").asInt()).isGreaterThan(Workers.CROWD);
  }

  @Test
  void virtualThreadsLoseNothing() {
    assumeTrue(Fork.javaVersion() >= 21);

    assertThat(run.at(line("virtual"), WRITES)).isEqualTo(Workers.CROWD * Workers.CROWD_STEPS);
  }

  @Test
  void theTraceReplaysToTheSameResult() {
    String trace = run.folder().resolve("run.trace").toString();
    Outcome replay = Fork.command("replay", trace, "--cores", "4").outcome().succeeded();

    assertThat(replay.stats()).containsAllEntriesOf(run.stats());
    for (String table : List.of("sites", "sharing", "fields", "allocations", "regions")) {
      assertThat(replay.result().required(table)).as(table).isEqualTo(run.result().required(table));
    }
  }
}
