package io.jspex.e2e;

import static io.jspex.e2e.Samples.sample;
import static io.jspex.e2e.Samples.save;
import static io.jspex.e2e.Samples.setting;
import static io.jspex.e2e.Samples.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Program;
import io.jspex.e2e.guest.SharedHeap;
import io.jspex.e2e.guest.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import org.assertj.core.api.SoftAssertions;

/**
 * Generated programs on generated machines. A machine needs a JVM, so each runs a batch, and
 * nothing is shrunk. For a soak, raise {@code jspex.test.machines} and {@code jspex.test.programs},
 * or change {@code jspex.test.seed}.
 */
class GeneratedProgramsIT {
  private static final int MACHINES = Integer.getInteger("jspex.test.machines", 6);
  private static final int PROGRAMS = Integer.getInteger("jspex.test.programs", 8);
  private static final long SEED = Long.getLong("jspex.test.seed", 1);

  @Example
  void bothEnginesGiveTheSerialHeap() {
    SoftAssertions.assertSoftly(
        softly -> {
          for (long seed : LongStream.range(SEED, SEED + MACHINES).toArray()) {
            softly.assertThatCode(() -> check(seed)).as("seed " + seed).doesNotThrowAnyException();
          }
        });
  }

  private static void check(long seed) throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean repeatable = seed % 3 != 0;
    String machine = sample(machines(), random) + ",seed=" + seed;
    List<String> programs = programs(repeatable ? Step.THROW : Step.SYNCHRONIZED, random);
    List<String> serial = new ArrayList<>();
    programs.forEach(program -> Program.run(program, serial::add));
    String file = save(programs);

    Outcome record = Fork.swarm(machine).run(Program.class, file).succeeded();
    assertThat(record.lines()).as("%s", record.folder()).isEqualTo(serial);
    record.assertPartsAddUp();
    Outcome lockstep = Fork.swarm(machine, "engine=lockstep").run(Program.class, file).succeeded();
    assertThat(lockstep.lines()).as("%s", lockstep.folder()).isEqualTo(serial);

    if (repeatable) {
      assertThat(record.stat("aborts.emulation")).as("%s", record.folder()).isZero();
    }
    if (record.stat("aborts.emulation") + lockstep.stat("aborts.emulation") == 0) {
      assertThat(record.stats())
          .as("%s and %s", record.folder(), lockstep.folder())
          .containsExactlyEntriesOf(lockstep.stats());
    }
  }

  @Example
  void chronosGivesTheSerialHeapWithTinyQueues() throws IOException {
    List<String> programs = programs(Step.SYNCHRONIZED, new Random(SEED));
    List<String> serial = new ArrayList<>();
    programs.forEach(program -> Program.run(program, serial::add));

    Outcome run =
        Fork.withAgent(
                "machine=chronos,verify,cores=8,cores_per_tile=4,chronos.task_queue=4,chronos.commit_queue=3")
            .options("-Dprogram.one_object=true")
            .run(Program.class, save(programs))
            .succeeded();

    assertThat(run.lines()).isEqualTo(serial);
    run.assertPartsAddUp();
  }

  @Example
  void chronosNamesTheLineThatTouchesAnotherObject() throws IOException {
    Outcome run =
        Fork.withAgent("machine=chronos")
            .run(Program.class, save(programs(Step.ARRAYS, new Random(1))));

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).containsPattern("jspex: SharedHeap.java:[0-9]+: a task with hint [0-4] ");
  }

  @Example
  void realmsCommitInASerialOrderOnBothEngines() throws IOException {
    String file = save(programs(Step.ARRAYS, new Random(SEED)));
    String machine =
        "machine=nexion,verify,cores=12,realms.edge_slots=1,tasks.queue_per_core=2,tasks.commit_queue_per_core=1,engine=";

    Outcome record =
        Fork.withAgent(machine + "record")
            .options("-Dprogram.realms=3")
            .run(Program.class, file)
            .succeeded();
    Outcome lockstep =
        Fork.withAgent(machine + "lockstep")
            .options("-Dprogram.realms=3")
            .run(Program.class, file)
            .succeeded();

    assertThat(record.stat("edges.added")).isPositive();
    assertThat(record.stat("realms.aborts")).isPositive();
    assertThat(record.stats()).isEqualTo(lockstep.stats());
    assertThat(record.out()).isEqualTo(lockstep.out());
    record.assertPartsAddUp();
  }

  @Example
  void programsCauseAbortsAndReruns() throws IOException {
    List<String> programs = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      programs.addAll(programs(Step.SYNCHRONIZED, new Random(seed)));
    }
    List<String> serial = new ArrayList<>();
    programs.forEach(program -> Program.run(program, serial::add));

    Outcome run = Fork.swarm().run(Program.class, save(programs)).succeeded();

    assertThat(run.lines()).isEqualTo(serial);
    assertThat(serial).anyMatch(l -> l.startsWith("threw")).anyMatch(l -> l.startsWith("printed"));
    assertThat(run.reruns()).isGreaterThan(100);
    assertThat(run.stat("aborts.true_sharing")).isGreaterThan(100);
    assertThat(run.stat("aborts.emulation")).isPositive();
    assertThat(run.stat("spawners.committed")).isPositive();
  }

  @Example
  void verificationFailsWhenConflictsAreMissed() throws IOException {
    String file = save(programs(Step.ARRAYS, new Random(1)));

    Outcome run = Fork.swarm("conflicts.miss_rate=0.5").run(Program.class, file);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("verification failed");
    assertThat(run.stat("verify.failures")).isPositive();
  }

  static List<String> programs(Step last, Random random) {
    Arbitrary<String> step =
        Combinators.combine(uniform(0, last.ordinal()), uniform(0, 47)).as((s, n) -> s + " " + n);
    Arbitrary<List<String>> steps = step.list().ofMinSize(1).ofMaxSize(4);
    List<String> programs = new ArrayList<>();
    while (programs.size() < PROGRAMS) {
      StringJoiner program = new StringJoiner(";");
      int tasks = sample(uniform(2, SharedHeap.MAX_TASKS / 2), random);
      for (int task = 0; task < tasks; task++) {
        int parent = Math.max(-1, sample(uniform(-task - 1, task - 1), random));
        program.add(parent + " " + String.join(" ", sample(steps, random)));
      }
      programs.add(program.toString());
    }
    return programs;
  }

  static Arbitrary<String> machines() {
    return Combinators.combine(
            List.of(
                setting("cores", "1 2 3 4 8 16 64"),
                setting("cores_per_tile", "1 2 4"),
                setting("tasks.queue_per_core", "1 2 4 64 unbounded"),
                setting("tasks.commit_queue_per_core", "1 2 16 unbounded"),
                setting("tasks.max_children", "2 8"),
                setting("tasks.placement", "random hints"),
                setting("spill.batch", "2 15"),
                setting("conflicts.detector", "bloom exact"),
                setting("conflicts.signature_bits", "16 128 2048"),
                setting("conflicts.canaries", "per-set per-line"),
                setting("l1d.size", "512 16K"),
                setting("l2u.size", "1K 64K"),
                setting("l3u.size", "2K 256K"),
                setting("gvt.period", "20 200"),
                setting("recording.max_ops", "64 300 1000000")))
        .as(settings -> String.join(",", settings));
  }
}
