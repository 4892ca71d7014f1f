package io.jspex.e2e;

import static io.jspex.e2e.Samples.sample;
import static io.jspex.e2e.Samples.save;
import static io.jspex.e2e.Samples.setting;
import static io.jspex.e2e.Samples.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.threaded.ThreadedProgram;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import org.assertj.core.api.SoftAssertions;

/**
 * Generated threaded programs on variations of each machine with transactional memory. It takes the
 * same properties for a soak as {@link GeneratedProgramsIT}.
 */
class GeneratedThreadsIT {
  private static final List<String> PRESETS = List.of("htm-eager", "htm-lazy", "htm-best-effort");
  private static final int MACHINES = Integer.getInteger("jspex.test.machines", 6);
  private static final int PROGRAMS = Integer.getInteger("jspex.test.programs", 8);
  private static final long SEED = Long.getLong("jspex.test.seed", 1);
  private static final String ELIDE =
      "elide.synchronized=%1$s,elide.locks=%1$s".formatted(ThreadedProgram.class.getName());

  @Example
  void everyRunEndsIsSerialisableAndRepeats() {
    SoftAssertions.assertSoftly(
        softly -> {
          for (long seed : LongStream.range(SEED, SEED + MACHINES).toArray()) {
            softly.assertThatCode(() -> check(seed)).as("seed " + seed).doesNotThrowAnyException();
          }
        });
  }

  @Example
  void soAreThoseWhoseTransactionsAreRepaired() throws IOException {

    check(SEED + 2, "retcon", true, "repair.penalty=2,repair.threshold=0");
    check(SEED + 6, "retcon", false, "repair.penalty=2");
  }

  private static void check(long seed) throws IOException {
    String preset = PRESETS.get((int) (seed % PRESETS.size()));
    check(seed, preset, seed / PRESETS.size() % 2 == 0, "");
  }

  /** Without a quantum nothing runs ahead, so if exact, lockstep must give the very same run. */
  private static void check(long seed, String preset, boolean exact, String further)
      throws IOException {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    String settings =
        String.join(
            ",",
            sample(machines(), random),
            exact
                ? "threads.quantum=0"
                : sample(setting("threads.quantum", "30 1000 50000"), random),
            "seed=" + seed,
            ELIDE,
            further);
    if (preset.equals("retcon")) {
      settings = settings.replace("granularity=word", "granularity=line");
    }
    String file = save(programs(random, "atomic", "atomic", "monitor", "lock"));

    Outcome run = Fork.htm(preset, settings).run(ThreadedProgram.class, file).succeeded();
    Outcome again =
        Fork.htm(preset, settings, "engine=" + (exact ? "lockstep" : "record"))
            .run(ThreadedProgram.class, file)
            .succeeded();

    assertThat(faultsOf(run)).as("%s", run.folder()).isEmpty();
    run.assertPartsAddUp();
    assertThat(run.stat("aborts.emulation")).as("%s", run.folder()).isZero();
    assertThat(again.stats()).as("%s and %s", run.folder(), again.folder()).isEqualTo(run.stats());
    assertThat(again.out()).isEqualTo(run.out());
  }

  @Example
  void theProgramsMeetEveryKindOfAbort() throws IOException {
    String file = save(programs(new Random(1), "atomic"));

    Outcome run =
        Fork.htm("htm-best-effort", "l1d.size=1K", "l1d.ways=4")
            .run(ThreadedProgram.class, file)
            .succeeded();

    assertThat(faultsOf(run)).isEmpty();
    assertThat(run.rows("aborts", "cause"))
        .contains("conflict", "capacity", "explicit", "irrevocable");
    assertThat(run.reruns()).isPositive();
  }

  @Example
  void theCheckFailsOnProgramsWithoutSynchronisation() throws IOException {
    String file = save(programs(new Random(1), "none"));

    Outcome run =
        Fork.htm("htm-eager", "threads.quantum=0").run(ThreadedProgram.class, file).succeeded();

    assertThat(faultsOf(run))
        .anyMatch(fault -> fault.contains("uncommitted"))
        .anyMatch(fault -> fault.contains("no serial order"));
  }

  private static List<String> faultsOf(Outcome run) throws IOException {
    assertThat(run.lines()).hasSize(PROGRAMS);
    List<String> faults = new ArrayList<>();
    for (String history : run.lines()) {
      faults.addAll(History.faultsOf(history));
    }
    return faults;
  }

  static List<String> programs(Random random, String... guards) {
    Arbitrary<String> accesses =
        Arbitraries.strings().withCharRange('a', 'z').ofMinLength(1).ofMaxLength(6);
    Arbitrary<String> step =
        Combinators.combine(Arbitraries.of("UUUURRPPPWWTNSLAI".split("")), accesses)
            .as(String::concat);
    List<String> programs = new ArrayList<>();
    while (programs.size() < PROGRAMS) {
      StringBuilder program = new StringBuilder(guards[programs.size() % guards.length]);
      for (int threads = sample(uniform(2, 8), random); threads > 0; threads--) {
        List<String> steps = sample(step.list().ofSize(sample(uniform(1, 24), random)), random);
        program.append(';').append(String.join(" ", steps));
      }
      programs.add(program.toString());
    }
    return programs;
  }

  static Arbitrary<String> machines() {
    return Combinators.combine(
            List.of(
                setting("cores", "1 2 3 8 16"),
                setting("cores_per_tile", "1 1 2"),
                setting("htm.granularity", "line word"),
                setting("htm.retries", "1 3 20 1000"),
                setting("htm.backoff", "none linear exponential"),
                setting("conflicts.detector", "exact bloom"),
                setting("conflicts.signature_bits", "32 2048"),
                setting("l1d.size", "1K 32K"),
                setting("threads.slice", "500 1000000"),
                setting("threads.switch_cycles", "0 200"),
                setting("recording.max_ops", "300 1000000")))
        .as(settings -> String.join(",", settings));
  }
}
