package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.endurance.Mixture;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;

/**
 * Generated task, transaction and loop programs on every preset, round after round. It is the part
 * {@code soak} of {@code scripts/endurance}, and is skipped without {@code jspex.soak.runs}.
 */
class SoakIT {
  private static final int RUNS = Integer.getInteger("jspex.soak.runs", 0);
  private static final String MACHINES = System.getProperty("jspex.soak.machines", "");
  private static final long SEED = Long.getLong("jspex.test.seed", 1);

  private final Map<Mixture.Kind, Integer> checked = new EnumMap<>(Mixture.Kind.class);
  private final List<String> failures = new ArrayList<>();
  private int runs;

  @Example
  void noProgramHangsOrGivesAWrongAnswer() throws IOException {
    Assume.that(RUNS > 0);
    List<String> presets = MACHINES.isEmpty() ? allPresets() : List.of(MACHINES.split(","));
    for (long seed = SEED; runs < RUNS; seed++) {
      for (String preset : presets) {
        soak(preset, seed);
      }
    }
    assertThat(failures).isEmpty();
  }

  private static List<String> allPresets() {
    return Fork.program(Fork.JAVA, "-jar", Fork.jar("cli").toString(), "machines")
        .outcome()
        .succeeded()
        .out()
        .lines()
        .map(line -> line.split(" ")[0])
        .toList();
  }

  private void soak(String preset, long seed) throws IOException {
    SoakBatch batch = SoakBatch.of(preset, seed);
    String file =
        Samples.save(batch.cases().stream().map(one -> one.kind() + " " + one.program()).toList());
    boolean oneObject = batch.machine().choice("speculation").equals("chronos");
    Running running =
        Fork.withAgent(batch.options() + ",report=false")
            .options("-Dprogram.one_object=" + oneObject)
            .start(Mixture.class, file);
    List<String> faults =
        Watchdog.hangs(running) ? List.of("it hangs") : faultsOf(batch, running.outcome());
    runs += batch.cases().size();
    if (!faults.isEmpty()) {
      String failure =
          """
          FAILED in %s: %s
          Repeat it with: scripts/endurance soak -Djspex.soak.machines=%s -Djspex.test.seed=%d \
          -Djspex.soak.runs=1"""
              .formatted(running.folder(), faults.get(0), preset, seed);
      failures.add(failure);
      System.out.println(failure);
    }
    System.out.printf(
        "seed %d, %s: %d runs checked so far %s, %d JVMs failed%n",
        seed,
        preset,
        checked.values().stream().mapToInt(count -> count).sum(),
        checked,
        failures.size());
  }

  private List<String> faultsOf(SoakBatch batch, Outcome run) throws IOException {
    List<String> faults = new ArrayList<>();
    String[] outputs = run.out().split(Mixture.END + "\\R", -1);
    int ended = outputs.length - 1;
    for (int i = 0; i < ended; i++) {
      SoakBatch.Case one = batch.cases().get(i);
      for (String fault : one.faultsOf(outputs[i])) {
        faults.add("program " + (i + 1) + ": " + fault);
      }
      checked.merge(one.kind(), 1, Integer::sum);
    }
    if (run.status() != 0 || ended != batch.cases().size()) {
      faults.add("status %d after %d programs: %s".formatted(run.status(), ended, run.err()));
    } else if (run.result().isMissingNode() || run.notes().contains("jspex failed")) {
      faults.add("the model failed: " + run.err());
    }
    return faults;
  }
}
