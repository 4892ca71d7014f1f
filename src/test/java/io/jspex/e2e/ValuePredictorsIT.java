package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jspex.e2e.observed.LoadJars;
import io.jspex.e2e.observed.ValueKernels;
import io.jspex.e2e.workload.SqlSales;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The three machines that work with values, on live programs and on their traces. */
class ValuePredictorsIT {
  private static final long ITERATIONS = ValueKernels.ITERATIONS;
  private static final String[] VERIFY = {
    "-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal"
  };

  private static Outcome live;
  private static Outcome operands;
  private static Outcome correlation;

  @BeforeAll
  static void recordAndReplay() {
    live =
        Fork.withAgent(
                "machine=trace-speculation,trace.file=t.jspex,trace.operands=true,variants=values.model=operand-prefetch|address-correlation")
            .run(ValueKernels.class)
            .succeeded();
    operands = replay("operand-prefetch");
    correlation = replay("address-correlation");
  }

  private static Outcome replay(String model) {
    String trace = live.folder().resolve("t.jspex").toString();
    return Fork.command(
            "replay",
            trace,
            "--machine",
            "trace-speculation",
            "--set",
            "values.model=" + model,
            "--set",
            "report=false")
        .outcome()
        .succeeded();
  }

  private static JsonNode variant(Outcome run, String model) {
    return StreamSupport.stream(run.result().get("variants").spliterator(), false)
        .filter(row -> row.get("name").asText().equals("values.model=" + model))
        .findAny()
        .orElseThrow()
        .get("stats");
  }

  /** A variant does not follow sharing. */
  private static JsonNode asVariant(Outcome run) {
    ObjectNode stats = run.result().get("stats").deepCopy();
    return stats.remove(List.of("sharing.true", "sharing.false"));
  }

  @Test
  void theProgramDoesTheSameAndAReplayCountsTheSame() {
    Outcome traces = replay("trace-speculation");

    assertThat(live.out()).isEqualTo(Fork.withoutAgent().run(ValueKernels.class).out());
    assertThat(live.notes()).doesNotContain("failed", "NOT KNOWN");
    assertThat(traces.stats()).isEqualTo(live.stats());
    assertThat(traces.result().get("sites")).isEqualTo(live.result().get("sites"));
    assertThat(asVariant(operands)).isEqualTo(variant(live, "operand-prefetch"));
    assertThat(asVariant(correlation)).isEqualTo(variant(live, "address-correlation"));
    assertThat(live.err()).contains("launched, skipping", "misspeculated");
    assertThat(operands.err()).contains("loads predicted");
    assertThat(correlation.err()).contains("donors", "against none");
  }

  @Test
  void copiesClonesAndEarlyStoresLeaveKnownAndRightValues() {
    assertThat(correlation.inRegion("copies", "l1d.misses.read")).isGreaterThan(8);
    assertThat(correlation.inRegion("copies", "acs.unknown")).isZero();
    assertThat(correlation.stat("values.corrected")).isZero();
  }

  @Test
  void onlyTheLoadOfASettledOperandIsPredicted() {
    SourceLine same = SourceLine.of(ValueKernels.class, "the same operand");

    assertThat(operands.at(same, "opc.correct")).isEqualTo(ITERATIONS - 5);
    assertThat(operands.inRegion("operands", "opc.static.correct")).isEqualTo(ITERATIONS - 5);
    for (String line : List.of("another each time", "just stored")) {
      assertThat(operands.at(SourceLine.of(ValueKernels.class, line), "opc.reads"))
          .isEqualTo(ITERATIONS);
      assertThat(operands.at(SourceLine.of(ValueKernels.class, line), "opc.correct")).isZero();
    }
  }

  @Test
  void localsOfEveryTypeArePredictedByAllTheirBits() {
    assertThat(live.inRegion("strides", "tsma.launches")).isGreaterThan(ITERATIONS / 4);
    assertThat(live.inRegion("strides", "tsma.misspeculations")).as("at the exit").isLessThan(2);
    assertThat(live.at(SourceLine.of(ValueKernels.class, "unpredictable"), "tsma.misspeculations"))
        .isGreaterThan(ITERATIONS / 3)
        .isGreaterThanOrEqualTo(live.inRegion("chaos", "tsma.launches") - 1);
    assertThat(live.stat("cycles"))
        .isEqualTo(
            live.stat("instructions") + live.stat("stall_cycles") - live.stat("tsma.saved_cycles"));
  }

  @Test
  void h2DoesTheSameOnAllThree() {
    Path h2 = RealProgramsIT.library("h2-");
    Outcome run =
        Fork.withAgent(
                "machine=operand-prefetch,report=false,variants=values.model=address-correlation|trace-speculation")
            .alsoOnClassPath(h2)
            .options(VERIFY)
            .run(SqlSales.class, "100")
            .succeeded();

    assertThat(run.out())
        .isEqualTo(Fork.withoutAgent().alsoOnClassPath(h2).run(SqlSales.class, "100").out());
    assertThat(run.notes()).doesNotContain("failed", "NOT KNOWN");
    assertThat(run.rows("skipped", "reason")).noneMatch(reason -> reason.contains("could not be"));
    assertThat(run.sum("sites", "opc.correct")).isPositive().isEqualTo(run.stat("opc.correct"));
    assertThat(variant(run, "address-correlation").get("acs.checked").asLong()).isPositive();
    assertThat(variant(run, "trace-speculation").get("tsma.launches").asLong()).isPositive();
  }

  @Test
  @EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
  void everyClassPassesVerificationWithAllTheProbes() {
    Fork fork =
        Fork.desktop("observe.limit=1", "trace.file=t", "trace.operands=true").options(VERIFY);
    List<Path> jars =
        Stream.of("h2-", "lucene-core-", "clojure-", "spec.alpha-", "core.specs.alpha-")
            .map(RealProgramsIT::library)
            .toList();
    jars.forEach(fork::alsoOnClassPath);
    Outcome run =
        fork.run(LoadJars.class, jars.stream().map(Path::toString).toArray(String[]::new))
            .succeeded();

    assertThat(run.lines()).hasSize(2);
    assertThat(Integer.parseInt(run.printed("linked from jars"))).isGreaterThan(5000);
    assertThat(run.rows("skipped", "reason")).noneMatch(reason -> reason.contains("could not be"));
  }
}
