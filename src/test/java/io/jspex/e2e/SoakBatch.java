package io.jspex.e2e;

import static io.jspex.e2e.Samples.sample;
import static io.jspex.e2e.Samples.setting;

import io.jspex.e2e.endurance.Mixture.Kind;
import io.jspex.e2e.guest.Program;
import io.jspex.e2e.guest.Step;
import io.jspex.e2e.loops.GeneratedLoop;
import io.jspex.e2e.threaded.ThreadedProgram;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The programs that one JVM of the soak runs, and their machine. The preset's name and the seed
 * decide both, so a new preset changes no other's batches.
 *
 * @param options the agent's
 */
record SoakBatch(String options, Settings machine, List<Case> cases) {
  /** Programs of each kind. A machine gets more of the kind that it speculates on. */
  private static final int FEW = 8;

  private static final int MANY = 240;

  private static final Map<String, Kind> SPECIALITIES =
      Map.of(
          "swarm", Kind.TASKS,
          "chronos", Kind.TASKS,
          "limits", Kind.TASKS,
          "htm", Kind.TRANSACTIONS,
          "loops", Kind.LOOPS);

  /** These give the serial answer only to a loop that declares its accesses. */
  private static final List<String> TRUSTING_SCHEMES = List.of("superthreaded", "gpu-tags");

  private static final List<String> FURTHER_SETTINGS =
      List.of(
          "elide.synchronized " + ThreadedProgram.class.getName(),
          "elide.locks " + ThreadedProgram.class.getName(),
          "threads.quantum 0 30 1000 50000",
          "chronos.task_queue 4 4096",
          "chronos.commit_queue 3 128",
          "tls.forwarding true false",
          "tls.granularity byte line",
          "tls.buffer_words 2 256",
          "stm.system ordered plain",
          "stm.locks 16 1048576",
          "stm.batch 1 2 5",
          "ring.wrong_threads true false",
          "selective.profile_iterations 4 16",
          "selective.launch best earliest",
          "gpu_tls.window 32 2048",
          "gpu_values.predictor stride context",
          "gpu_tags.deferral true false");

  /** One generated program. */
  record Case(Kind kind, String program) {
    /** What is wrong with its output. The oracle is a serial run, or the search for one. */
    List<String> faultsOf(String output) throws IOException {
      List<String> serial = new ArrayList<>();
      switch (kind) {
        case TASKS -> Program.run(program, serial::add);
        case LOOPS -> GeneratedLoop.run(program, serial::add);
        case TRANSACTIONS -> {
          return History.faultsOf(output.strip());
        }
      }
      return output.lines().toList().equals(serial)
          ? List.of()
          : List.of("it printed\n" + output + "instead of\n" + String.join("\n", serial));
    }
  }

  /** Seed 1 takes the preset as it is, and any other seed varies its settings. */
  static SoakBatch of(String preset, long seed) {
    Random random = new Random((31L * preset.hashCode() + seed) * 0x9E3779B97F4A7C15L);
    String options = with("machine=" + preset, "verify=true");
    if (seed != 1) {
      options += ",seed=" + seed;
      for (String change : changes(random)) {
        options = random.nextBoolean() ? with(options, change) : options;
      }
    }
    Settings machine = AgentOptions.parse(options).settings();
    String speculation = machine.choice("speculation");
    List<Case> cases = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      boolean favoured =
          !speculation.equals("none") && SPECIALITIES.getOrDefault(speculation, kind) == kind;
      Stream.generate(() -> programs(kind, machine, random))
          .flatMap(List::stream)
          .limit(favoured ? MANY : FEW)
          .forEach(program -> cases.add(new Case(kind, program)));
    }
    return new SoakBatch(options, machine, cases);
  }

  private static List<String> changes(Random random) {
    List<String> changes = new ArrayList<>();
    changes.addAll(List.of(sample(GeneratedThreadsIT.machines(), random).split(",")));
    changes.addAll(List.of(sample(GeneratedProgramsIT.machines(), random).split(",")));
    for (String choices : FURTHER_SETTINGS) {
      String[] keyAndValues = choices.split(" ", 2);
      changes.add(sample(setting(keyAndValues[0], keyAndValues[1]), random));
    }
    return changes;
  }

  /** Adds a setting, unless this machine has no use for it. */
  private static String with(String options, String change) {
    try {
      AgentOptions.parse(options + "," + change);
      return options + "," + change;
    } catch (UsageException refused) {
      return options;
    }
  }

  private static List<String> programs(Kind kind, Settings machine, Random random) {
    return switch (kind) {
      case TASKS -> GeneratedProgramsIT.programs(Step.SYNCHRONIZED, random);
      case LOOPS ->
          LoopsIT.plans(
              TRUSTING_SCHEMES.contains(machine.choice("loops.scheme"))
                  ? List.of("declared")
                  : List.of("each", "until", "streams", "declared"),
              random);
      case TRANSACTIONS -> {
        List<String> programs =
            GeneratedThreadsIT.programs(random, "atomic", "atomic", "monitor", "lock");
        // Where a transaction is a lock, it is not isolated from the steps that take no lock.
        yield machine.choice("speculation").equals("htm")
            ? programs
            : programs.stream().map(program -> program.replaceAll("[PW]", "U")).toList();
      }
    };
  }
}
