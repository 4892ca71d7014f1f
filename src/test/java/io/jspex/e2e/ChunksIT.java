package io.jspex.e2e;

import static io.jspex.e2e.Samples.sample;
import static io.jspex.e2e.Samples.save;
import static io.jspex.e2e.Samples.setting;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jspex.e2e.observed.EveryBytecode;
import io.jspex.e2e.threaded.Chunked;
import io.jspex.e2e.threaded.Launcher;
import io.jspex.e2e.threaded.Primitives;
import io.jspex.e2e.threaded.ThreadedProgram;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;

/**
 * Unmarked threads on {@code implicit-tm}. With {@code -Djspex.test.machines=N} the litmus tests
 * and the generated programs run on N random machines, from {@code jspex.test.seed} on.
 */
class ChunksIT {
  private static final int MACHINES = Integer.getInteger("jspex.test.machines", 1);
  private static final long SEED = Long.getLong("jspex.test.seed", 1);
  private static final String EXAMPLE = "io.jspex.examples.Main ";

  private static Fork chunks(String... settings) {
    return Fork.htm("implicit-tm", "report=false," + String.join(",", settings))
        .alsoOnClassPath(Fork.jar("examples"));
  }

  @Example
  void litmusTestsAndGeneratedProgramsAreSequentiallyConsistent() throws IOException {
    for (long seed = SEED; seed < SEED + MACHINES; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      // Transactions take a lock here, which does not isolate them from plain steps.
      String file =
          save(
              GeneratedThreadsIT.programs(random, "atomic", "monitor", "lock").stream()
                  .map(program -> program.replace('P', 'R').replace('W', 'U'))
                  .toList());
      Outcome run =
          chunks(sample(machines(), random), "chunks.placement=random", "seed=" + seed)
              .run(
                  Launcher.class,
                  ThreadedProgram.class.getName() + " " + file,
                  EXAMPLE + "litmus --size 100 --seed " + seed)
              .succeeded();

      List<String> lines = run.lines();
      assertThat(lines).hasSizeGreaterThan(1);
      for (String history : lines.subList(0, lines.size() - 1)) {
        assertThat(History.faultsOf(history)).as("%s", run.folder()).isEmpty();
      }
      JsonNode answer = run.result().required("answer");
      assertThat(answer.required("forbidden").asLong()).as("%s", run.folder()).isZero();
      assertThat(answer.required("allowed_seen").asLong()).as("%s", run.folder()).isGreaterThan(18);
      assertCountsAgree(run);
    }
  }

  private static Arbitrary<String> machines() {
    return Combinators.combine(
            List.of(
                setting("cores", "4 4 8"),
                setting("chunks.length", "8 24 64 256"),
                setting("chunks.checkpoints", "1 2 8 8"),
                setting("chunks.window", "40 2048"),
                setting("chunks.store_queue", "2 256"),
                setting("chunks.granularity", "line word"),
                setting("chunks.stores", "all merged changed"),
                setting("chunks.detect_locks", "true false"),
                setting("chunks.pass_barriers", "true false"),
                setting("chunks.spin_cycles", "300 10000"),
                setting("chunks.retries", "3 100"),
                setting("threads.slice", "500 1000000"),
                setting("threads.quantum", "0 1000")))
        .as(settings -> String.join(",", settings));
  }

  @Example
  void aMissedSnoopFailsTheVerification() {
    Outcome run =
        chunks("conflicts.miss_rate=0.2").run(Launcher.class, EXAMPLE + "litmus --test sb");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("verification failed");
  }

  @Example
  void hardCasesGiveTheUsualOutputAndRepeatUnderAnotherJit() {
    Outcome run = chunks("cores=8").run(Chunked.class).succeeded();
    Outcome again =
        chunks("cores=8").compiler("-XX:+TieredCompilation").run(Chunked.class).succeeded();

    assertThat(run.out()).isEqualTo(Fork.withoutAgent().run(Chunked.class).succeeded().out());
    assertThat(again.stats()).isEqualTo(run.stats());
    assertCountsAgree(run);
    assertThat(run.rows("skipped", "reason")).isEmpty();
    assertThat(run.at(line("stored late"), "chunks.rollbacks")).isEqualTo(2);
    assertThat(run.at(line("never stored"), "chunks.rollbacks")).isZero();
    assertThat(run.at(line("never stored"), "accesses")).isEqualTo(2);
    assertThat(run.stat("chunks.rollbacks.barrier")).isEqualTo(2);
    assertThat(run.stat("chunks.halts.starved")).isPositive();
    assertThat(run.at(line("monitor"), "chunks.rollbacks")).isLessThan(10);
    assertThat(run.at(line("monitor"), "locks.acquired")).isEqualTo(1200);
    assertThat(run.rows("sharing", "kind", "location", "victim", "cause"))
        .contains(
            "true-sharing %s.cells[] %s %2$s"
                .formatted(Chunked.class.getName(), line("contended")));
  }

  private static SourceLine line(String comment) {
    return SourceLine.of(Chunked.class, comment);
  }

  @Example
  void programsSurviveTooFewCoresUnseenStoresAndOverflows() {
    String[] programs = {
      Primitives.class.getName(),
      EXAMPLE + "bank --size 300 --accounts 8 --sync fine --threads 4",
      EXAMPLE + "hashtable --size 300 --table resizable --buckets 1 --threads 4",
      EXAMPLE + "vacation --size 100 --offers 20 --threads 4",
      EXAMPLE + "intruder --size 30 --sync lock --threads 4",
      EXAMPLE + "handoff --size 50",
      EXAMPLE + "scan --size 500 --count-every 2 --threads 4",
      EXAMPLE + "jacobi --size 300 --steps 6 --threads 4",
      Chunked.class.getName() + " all"
    };
    Outcome usual =
        Fork.withoutAgent().alsoOnClassPath(Fork.jar("examples")).run(Launcher.class, programs);

    Outcome run = chunks("cores=3", "threads.slice=3000").run(Launcher.class, programs).succeeded();

    assertThat(run.out()).isEqualTo(usual.succeeded().out());
    run.assertPartsAddUp();
  }

  @Example
  void theInterpreterCountsWhatRewrittenCodeCounts() {
    Outcome blocking = chunks("chunks.core=blocking").run(EveryBytecode.class).succeeded();
    Outcome run = chunks().run(EveryBytecode.class).succeeded();

    assertThat(run.out()).isEqualTo(blocking.out());
    assertThat(run.stat("chunks.plain")).isLessThan(run.stat("instructions") / 10);
    for (String counter : List.of("instructions", "allocations", "locks.acquired")) {
      assertThat(run.stat(counter)).as(counter).isEqualTo(blocking.stat(counter));
    }
    assertThat(blocking.stats().keySet()).noneMatch(name -> name.matches("(tx|chunks)\\..*"));
  }

  private static void assertCountsAgree(Outcome run) {
    run.assertPartsAddUp();
    assertThat(run.stat("chunks.diverged")).as("%s", run.folder()).isZero();
    assertThat(run.stat("chunks.plain") + run.stat("chunks.instructions.committed"))
        .isEqualTo(run.stat("instructions.committed"));
    assertThat(run.sum("cores", "chunks.committed")).isEqualTo(run.stat("chunks.committed"));
    assertThat(run.rows("sharing", "count").stream().mapToLong(Long::parseLong).sum())
        .isEqualTo(run.stat("chunks.rollbacks") - run.stat("chunks.rollbacks.barrier"));
    for (String work : List.of("committed", "aborted")) {
      assertThat(TransactionsIT.sumOf(run.result().at("/timeline/work/" + work)))
          .as(work)
          .isEqualTo(run.stat("core_cycles." + work));
    }
  }
}
