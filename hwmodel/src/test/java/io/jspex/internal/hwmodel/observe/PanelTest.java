package io.jspex.internal.hwmodel.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.Run;
import io.jspex.internal.hwmodel.result.Ranking;
import io.jspex.internal.hwmodel.result.RunResult;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelTest {
  private static final String SMALL = "cores=3 l1i.size=1K l1d.size=1K l2u.size=4K l3u.size=16K ";

  /** Long enough for several batches. */
  private static Run drive(Run run, int steps) {
    Random random = new Random(1);
    int region = run.symbols.intern(new Symbols.Region("measured"));
    long address = 0;
    for (int step = 0; step < steps; step++) {
      if (random.nextInt(50) == 0) {
        run.on(random.nextInt(3)).sink.region(step > 1000 ? region : Symbols.NONE);
      }
      int instruction = random.nextInt(600);
      address = random.nextInt(8) == 0 ? 8L * random.nextInt(4000) : address + 24;
      run.at(instruction % 4 == 0 ? instruction : 0, 1 + random.nextInt(4));
      (random.nextInt(4) == 0 ? run.write(address) : run.read(address))
          .sink.reference(address % 5 == 0 ? address * 7 % 32000 : 0);
      run.sink.branch(4L * instruction, 0, random.nextInt(4) == 0, Symbols.NONE, Symbols.NONE);
    }
    return run;
  }

  private static Map<String, Number> comparable(Map<String, Number> stats) {
    Map<String, Number> copy = new TreeMap<>(stats);
    copy.keySet().removeIf(name -> name.startsWith("sharing."));
    return copy;
  }

  @ParameterizedTest
  @CsvSource({"prefetchers, 50000", "l2-prefetchers, 5000"})
  void eachVariantCountsAsItWouldAlone(String set, int steps) {
    RunResult together = drive(new Run("desktop", SMALL + "variants=" + set), steps).result();
    List<RunResult.Row> rows = together.tables().get("variants");

    assertThat(rows).hasSizeGreaterThan(11);
    assertThat(rows.stream().map(row -> row.stats().get("cycles").longValue())).isSorted();
    assertThat(together.notes()).anyMatch(note -> note.contains("wrong-path was left out"));
    for (RunResult.Row row : rows) {
      String alone = SMALL + "prefetch.baseline=true " + row.labels().get("changes");
      assertThat(comparable(row.stats()))
          .as(alone)
          .isEqualTo(comparable(drive(new Run("desktop", alone), steps).result().stats()));
    }
  }

  @ParameterizedTest
  @CsvSource({"on-miss", "tagged", "nsp", "sdp", "stream", "content-directed", "exclusive"})
  void hitsThatAPrefetcherIgnoresChangeNothingOnTheSlowPath(String prefetcher) {
    String machine = SMALL + "l1d.prefetcher=" + prefetcher;
    Map<String, Number> fast = drive(new Run("desktop", machine), 5000).result().stats();
    Run slow = drive(new Run("desktop", machine + " l1d.time_accesses=true"), 5000);

    assertThat(slow.result().stats()).containsAllEntriesOf(fast);
    assertThat(slow.count("l1d.prefetches.issued")).isPositive();
  }

  @Test
  void theBaselineIsTheMachineWithoutItsPrefetchers() {
    Run plain = drive(new Run("desktop", SMALL), 5000);
    Run run =
        drive(
            new Run(
                "desktop",
                SMALL + "l1d.prefetcher=nsp l2u.prefetcher=stream prefetch.baseline=true"),
            5000);

    assertThat(run.count("baseline.cycles")).isEqualTo(plain.count("cycles"));
    assertThat(run.count("l1d.prefetch.base_misses"))
        .isEqualTo(plain.count("l1d.misses.read") + plain.count("l1d.misses.write"));
    assertThat(run.figure("prefetch.speedup"))
        .isEqualTo(plain.figure("cycles") / run.figure("cycles"));
  }

  @Test
  void samplingScalesAVariantsCountsAndNotItsRatios() {
    String sampled = SMALL + "sampling.period=1000 sampling.length=100 sampling.warmup=100 ";
    Run alone =
        drive(new Run("desktop", sampled + "l1d.prefetcher=nsp prefetch.baseline=true"), 9000);
    Ranking ranking =
        Ranking.of(
            drive(new Run("desktop", sampled + "variants=l1d.prefetcher=nsp"), 9000).result());
    Ranking.Entry nsp =
        ranking.entries().stream()
            .filter(entry -> !entry.changes().isEmpty())
            .findAny()
            .orElseThrow();

    assertThat(nsp.misses() % 10).isZero();
    assertThat(nsp.coverage()).isEqualTo(alone.figure("l1d.prefetch.coverage")).isBetween(0.1, 2.0);
  }

  @Test
  void aFailureOnAHelpingThreadReachesTheCaller() {
    Crew crew = new Crew(4, job -> Objects.checkIndex(job, 3));
    crew.startHelpers(Thread::new);

    assertThatThrownBy(crew::runAll).isInstanceOf(IndexOutOfBoundsException.class);
    crew.close();
  }
}
