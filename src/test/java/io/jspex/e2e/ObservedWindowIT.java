package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jspex.e2e.observed.Lifetimes;
import io.jspex.e2e.observed.Walks;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.trace.RecordCounts;
import io.jspex.internal.hwmodel.trace.Trace;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The settings that choose part of a run, and the files that a run can leave for another. */
class ObservedWindowIT {
  private static final String NO_JDK = "observe.jdk=ignore";
  private static final SourceLine READ = SourceLine.of(Walks.class, "read");
  private static final SourceLine LOOP = SourceLine.of(Walks.class, "loop");

  @Test
  void skippingLeavesTheCacheColdAndWarmingUpDoesNot() {
    Outcome run =
        Fork.desktop(
                NO_JDK,
                "observe.skip=" + Walks.INSTRUCTIONS,
                "observe.warmup=" + Walks.INSTRUCTIONS,
                "observe.limit=24000",
                "observe.interval=6000")
            .run(Walks.class, "10")
            .succeeded();

    long linesOfOneArray = Walks.LENGTH / 16;
    assertThat(run.at(READ, "l1d.misses.read")).isBetween(linesOfOneArray - 1, linesOfOneArray + 2);
    assertThat(run.stat("instructions")).isBetween(24_000L, 24_012L);
    assertThat(run.notes()).contains("observe.limit");
    assertThat(run.rows("intervals", "index")).containsExactly("0", "1", "2", "3");
    assertThat(run.sum("intervals", "instructions")).isEqualTo(run.stat("instructions"));
    assertThat(run.sum("intervals", "l1d.misses.read", "index", "3")).isZero();
  }

  @Test
  void samplingGivesALabelledEstimate() {
    Outcome run =
        Fork.desktop(NO_JDK, "sampling.period=20000", "sampling.length=2000", "sampling.warmup=500")
            .run(Walks.class, "50")
            .succeeded();

    assertThat(run.at(READ, "accesses")).isCloseTo(100L * Walks.LENGTH, withinPercentage(5));
    assertThat(run.stat("sampling.scale")).isEqualTo(10);
    assertThat(run.result().required("estimate").asBoolean()).isTrue();
    assertThat(run.err()).contains("ESTIMATE");
  }

  @Test
  void aSavedProfileCorrectsAPredictorThatIsAlwaysWrong() {
    String predictor = "branch.predictor=always-taken";
    Outcome first =
        Fork.desktop(NO_JDK, predictor, "branch.save_profile").run(Walks.class, "2").succeeded();
    Path profile = first.folder().resolve("branches.tsv");
    Outcome second =
        Fork.desktop(NO_JDK, predictor, "branch.profile=" + profile)
            .run(Walks.class, "2")
            .succeeded();

    assertThat(first.at(LOOP, "branches.mispredicted")).isEqualTo(4 * Walks.LENGTH);
    assertThat(second.at(LOOP, "branches.mispredicted")).isEqualTo(4);
  }

  @Test
  void aDinTraceReplaysToTheSameL1Counts() {
    Outcome live =
        Fork.desktop(NO_JDK, "cores=1", "l1=split", "observe.regions=ignore", "trace.file=run.din")
            .run(Walks.class, "2")
            .succeeded();
    String trace = live.folder().resolve("run.din").toString();
    Outcome replay =
        Fork.command("replay", trace, "--cores", "1", "--set", "l1=split").outcome().succeeded();

    for (String counter :
        List.of("l1d.accesses.read", "l1d.misses.read", "l1i.accesses.instr", "l1i.misses.instr")) {
      assertThat(replay.stat(counter)).as(counter).isPositive().isEqualTo(live.stat(counter));
    }
  }

  @Test
  void ourOwnTraceKeepsTheValuesWritten() throws IOException {
    Outcome run = Fork.desktop(NO_JDK, "trace.file=run.trace").run(Lifetimes.class, "exit");
    List<Object> values = new ArrayList<>();
    InvocationHandler collect =
        (sink, method, arguments) -> method.getName().equals("value") && values.add(arguments[0]);
    Class<?>[] types = {ReferenceSink.class};
    ReferenceSink sink =
        (ReferenceSink) Proxy.newProxyInstance(getClass().getClassLoader(), types, collect);
    try (InputStream trace = Files.newInputStream(run.folder().resolve("run.trace"))) {
      Trace.open("run.trace", trace, null, null)
          .sendTo(sink, new Symbols(), RecordCounts.ALL, () -> {});
    }

    assertThat(values).containsSequence(LongStream.range(0, Lifetimes.WRITES).boxed().toList());
  }
}
