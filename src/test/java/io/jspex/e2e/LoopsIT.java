package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jspex.e2e.loops.GeneratedLoop;
import io.jspex.e2e.loops.Recurrences;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;

/** For a soak, raise {@code jspex.test.programs} or change {@code jspex.test.seed}. */
class LoopsIT {
  private static final int PLANS = Integer.getInteger("jspex.test.programs", 40);
  private static final long SEED = Long.getLong("jspex.test.seed", 1);
  private static final List<String> ANY_FORM = List.of("each", "until", "streams");

  /** Each machine, with the forms of loop that it takes. */
  private static final Map<String, List<String>> MACHINES = new LinkedHashMap<>();

  static {
    MACHINES.put("tls", ANY_FORM);
    MACHINES.put(
        "tls,cores=3,tls.forwarding=false,tls.granularity=line,tls.buffer_words=2", ANY_FORM);
    MACHINES.put("swarm,cores=8", ANY_FORM);
    MACHINES.put("ordered-stm,cores=8", ANY_FORM);
    MACHINES.put("superthreaded", List.of("declared"));
    MACHINES.put(
        "loop-speculation,selective.profile_iterations=4,selective.launch=earliest", ANY_FORM);
    MACHINES.put("gpu-tls", ANY_FORM);
    MACHINES.put("gpu-value-prediction", ANY_FORM);
    MACHINES.put("gpu-tags", List.of("declared"));
    MACHINES.put("ordered-stm,cores=4,stm.system=plain,stm.locks=16,stm.batch=2", ANY_FORM);
  }

  static List<String> plans(List<String> forms, Random random) {
    Arbitrary<String> plans =
        Combinators.combine(
                Arbitraries.of(forms),
                Arbitraries.integers().between(1, 60),
                Arbitraries.of(1, 3, 8, 64),
                Arbitraries.longs().list().ofMinSize(1).ofMaxSize(6))
            .as(
                (form, trips, cells, steps) -> {
                  int kinds = form.equals("declared") ? GeneratedLoop.ARRAYS : GeneratedLoop.KINDS;
                  StringBuilder plan = new StringBuilder(form + ":" + trips + ":" + cells);
                  for (long step : steps) {
                    // jqwik favours small and extreme numbers, and every kind should be as likely.
                    SplittableRandom bits = new SplittableRandom(step + trips);
                    plan.append(':')
                        .append(bits.nextInt(kinds) + GeneratedLoop.KINDS * bits.nextInt(50));
                  }
                  return plan.toString();
                });
    return Stream.generate(() -> plans.generator(100).next(random).value()).limit(PLANS).toList();
  }

  @Example
  void everyMachineGivesTheSerialHeapAndTheSerialException() {
    Random random = new Random(SEED);
    MACHINES.forEach(
        (machine, forms) -> {
          List<String> plans = plans(forms, random);
          List<String> serial = new ArrayList<>();
          plans.forEach(plan -> GeneratedLoop.run(plan, serial::add));
          Outcome run =
              Fork.withAgent("verify,machine=" + machine)
                  .run(GeneratedLoop.class, plans.toArray(String[]::new))
                  .succeeded();

          assertThat(run.lines()).as("%s", run.folder()).isEqualTo(serial);
          assertThat(run.stat("verify.loads")).as(machine).isPositive();
          assertThat(run.stat("iterations.committed")).as(machine).isPositive();
        });
  }

  @Example
  void machinesWithoutSuchSpeculationRunLoopsInOrder() {
    List<String> plans = plans(ANY_FORM, new Random(SEED)).subList(0, 10);
    List<String> serial = new ArrayList<>();
    plans.forEach(plan -> GeneratedLoop.run(plan, serial::add));
    for (String machine : List.of("desktop", "chronos", "limits", "htm-eager")) {
      Outcome run =
          Fork.withAgent("machine=" + machine)
              .run(GeneratedLoop.class, plans.toArray(String[]::new));

      assertThat(run.succeeded().lines()).as(machine).isEqualTo(serial);
    }
  }

  @Example
  void verificationNamesALoadThatTheMachineLetThrough() {
    Outcome run =
        Fork.withAgent("machine=tls,verify,conflicts.miss_rate=1")
            .run(Recurrences.class, "dependent", "50");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .containsPattern(
            "iteration 1 read long\\[] at Recurrences.java:\\d+ and saw 0x0 instead of");
  }

  private static double speedup(String shape) {
    Outcome serial =
        Fork.withAgent("machine=tls,loops.scheme=serial").run(Recurrences.class, shape, "400");
    Outcome parallel = Fork.withAgent("machine=tls").run(Recurrences.class, shape, "400");
    assertThat(parallel.succeeded().out()).isEqualTo(serial.succeeded().out());
    return (double) serial.stat("cycles") / parallel.stat("cycles");
  }

  @Example
  void anIndependentLoopScalesOnEightCoresAndADependentOneDoesNot() {
    assertThat(speedup("independent")).isBetween(7.5, 8.0);
    assertThat(speedup("dependent")).isBetween(0.9, 1.02);
  }

  @Example
  void theProfileIsTheSameOnEveryMachine() {
    for (String machine : List.of("tls", "tls,loops.scheme=serial", "swarm,cores=4")) {
      Outcome run =
          Fork.withAgent("machine=" + machine)
              .run(Recurrences.class, "profiled", "1003")
              .succeeded();
      JsonNode array = run.result().at("/dependences/0");
      JsonNode counter = run.result().at("/dependences/1");

      assertThat(run.rows("dependences", "kind", "from", "to"))
          .containsExactly(
              "read-after-write " + line("stores for later") + " " + line("three back"),
              "read-after-write " + line("every fourth") + " " + line("every fourth"),
              "write-after-write " + line("every fourth") + " " + line("every fourth"));
      assertThat(array.get("loop").asText()).isEqualTo(line("the profiled loop"));
      assertThat(array.at("/stats/frequency").asDouble()).isEqualTo(0.997);
      assertThat(array.at("/stats/distance.mean").asDouble()).isEqualTo(3);
      assertThat(counter.get("location").asText()).endsWith("Recurrences.counter");
      assertThat(counter.at("/stats/frequency").asDouble()).isEqualTo(0.249);
      assertThat(counter.at("/stats/predictable.stride").asDouble()).isEqualTo(247.0 / 249);
      assertThat(counter.at("/stats/predictable.last_value").asDouble()).isZero();
    }
  }

  private static String line(String comment) {
    return SourceLine.of(Recurrences.class, comment).toString();
  }
}
