package io.jspex.internal.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.cli.sweep.store.Figures;
import io.jspex.internal.cli.sweep.store.Json;
import io.jspex.internal.cli.sweep.store.Outcome;
import io.jspex.internal.cli.sweep.store.Row;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimsTest {
  /** Every example's default machine is swarm; nothing else is asked. */
  private static final Programs PROGRAMS =
      (Programs)
          Proxy.newProxyInstance(
              Programs.class.getClassLoader(),
              new Class<?>[] {Programs.class},
              (proxy, method, arguments) -> machineOf(arguments[0]));

  private static String machineOf(Object example) throws IOException {
    Properties catalog = new Properties();
    try (InputStream in =
        Files.newInputStream(
            Path.of("../examples/src/main/resources/io/jspex/examples/catalog.properties"))) {
      catalog.load(in);
    }
    return catalog.getProperty(example.toString());
  }

  private static final String FILE =
      """
      format = 1, paper = Test, seeds = [1, 3]
      workloads {
        small { example = sssp, options.size = 100 }
        large { example = sssp, options.size = 400, set.cores = 9 }
      }
      experiments {
        scale { vary.cores = [1, 2, 4] }
        part { workloads = [small], set.cores = 1 }
      }
      quick { seeds = [1], workloads.large.options.size = 200 }
      claims = [{
        claim = Fast, source = Figure 1, published = 2.5, band = at least 2
        quantity = "cycles[scale, cores=1] / cycles[scale, cores=4]"
        %s
      }]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cycles[part]                                              | 200
          10 - 2 - 3 * -cycles[part] / 100 / 2                      | 11
          abs(1 - cycles[part]) + answer.sum[part]                  | 206
          mean(cycles[scale, cores=1])                              | 500
          gmean(cycles[scale, cores=1])                             | 400
          min(cycles[scale])                                        | 50
          sum(max(cycles[scale], cores))                            | 1000
          min(max(cycles[scale], workload))                         | 200
          max(cycles[scale, workload=large] / cycles[part])         | 4
          max(cycles[part], seed)                                   | 300
          """)
  void measuresAQuantity(String quantity, double expected) {
    List<Finding> findings = measure(paper("quantity = \"" + quantity + "\"", false)).findings;

    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).seeds().getAverage()).isCloseTo(expected, within(1e-9));
  }

  @Test
  void runsOnlyWhatIsReadAndQuickReplacesInputs() {
    assertThat(paper("", false).points(PROGRAMS)).hasSize(8);
    assertThat(paper("", true).points(PROGRAMS))
        .extracting(point -> point.words().get(1) + " on " + point.overrides().get("cores"))
        .containsExactly(
            "--size=100 on 1", "--size=100 on 4", "--size=200 on 1", "--size=200 on 4");
  }

  @Test
  void eachFreeLabelIsACaseAndOnlyOneThatDiffersShowsItsCause(@TempDir Path folder)
      throws Exception {
    Reproduction reproduction =
        measure(
            paper(
                """
                quantity = "cycles[scale, cores=1]", band = 150 to 250
                cause = "It takes {cycles[scale, cores=2, workload=large]} on two."
                """,
                false));
    ClaimsFiles.write(folder, List.of(reproduction), false);

    assertThat(ClaimsText.render(reproduction, false))
        .containsPattern("small +2.5 +200 \\(100 to 300\\) +150 to 250 +holds, not with every seed")
        .containsPattern("large .* differs\n +Cause: It takes 400 on two.")
        .containsOnlyOnce("Cause");
    Json large = Json.read(folder.resolve("reproduce.json"), 1).get("claims").items().get(1);
    assertThat(large.toString())
        .startsWith("{paper=test, claim=Fast (large), published=2.5, measured=800.0, holds=false");
    // Only users' scripts read this file. The stored one stands for what they expect: members may
    // be added, but never regenerate it.
    Path stored = Path.of(getClass().getResource("reproduce-format-1.json").toURI());
    assertThat(Files.readAllLines(folder.resolve("reproduce.json")))
        .map(line -> line.replaceFirst(",$", ""))
        .containsSubsequence(
            Files.readAllLines(stored).stream().map(line -> line.replaceFirst(",$", "")).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cycels[part]                                  | the nearest name is cycles
          min(1 / (cycles[scale, seed=1] - 100) + 1000) | divides by zero
          """)
  void whatCannotBeMeasuredNeverHolds(String quantity, String problem) {
    Reproduction reproduction = measure(paper("quantity = \"" + quantity + "\"", false));

    assertThat(reproduction.isComplete()).isFalse();
    assertThat(reproduction.findings).noneMatch(Finding::holds);
    assertThat(ClaimsText.render(reproduction, false)).contains("not measured", problem);
  }

  @Test
  void watchedSettingsGiveLabelsFromOneRun() {
    String text =
        FILE.replace("set.cores = 1", "machine = desktop, watch.l1d.ways = [2, 4]")
            .formatted("quantity = \"cycles[part, l1d.ways=2] / cycles[part, l1d.ways=4]\"");
    Paper paper = PaperReader.read("test", "test.conf", text, true);
    List<Point> points = paper.points(PROGRAMS);
    Map<String, Map<String, Number>> variants =
        Map.of("l1d.ways=2", Map.of("cycles", 90L), "l1d.ways=4", Map.of("cycles", 30L));
    Figures figures =
        new Figures(Map.of(), Map.of(), variants, Map.of(), 0, false, List.of(), Optional.empty());
    Row row =
        new Row(
            1,
            points.get(0).labels(),
            new Outcome(Outcome.Status.OK, "", true, "", 0),
            Optional.of(figures));

    assertThat(points)
        .singleElement()
        .extracting(point -> point.overrides().get("variants"))
        .isEqualTo("l1d.ways=2|4");
    assertThat(new Reproduction(paper, List.of(row)).findings.get(0).seeds().getAverage())
        .isEqualTo(3);
  }

  @Test
  void aFailedRunIsNotLeftOutOfAMean() {
    Paper paper = paper("", false);
    Outcome failed = new Outcome(Outcome.Status.FAILED, "exit status 3", false, "", 0);
    List<Row> rows =
        paper.points(PROGRAMS).stream()
            .map(
                point ->
                    point.describe().endsWith("large, cores=4, seed=3")
                        ? new Row(1, point.labels(), failed, Optional.empty())
                        : run(point))
            .toList();

    assertThat(new Reproduction(paper, rows).findings)
        .extracting(Finding::verdict)
        .containsExactly("holds", "not measured");
  }

  @Test
  void roundingNeverMovesAFigureAcrossItsBand() {
    assertThat(Band.parse("at least 8").format(7.99951)).isEqualTo("7.9995");
    assertThat(Band.parse("above 1").format(1.0004)).isEqualTo("1.0004");
    assertThat(Band.parse("above 1").holds().test(1)).isFalse();
    assertThat(Band.parse("at most 1").holds().test(1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          quantity = "cycles[part] +"                         | expected a number
          quantity = "cycles[part] 2"                         | expected an operator
          quantity = "median(cycles[part])"                   | unknown function
          quantity = "cycles[scale, cores=8]"                 | no run has
          quantity = "cycles[part] / cycles[scale, cores=1]"  | cover different runs
          quantity = "mean(cycles[part], cores)"              | is not free
          band = roughly 2                                    | is not like
          published = null, published.small = 1               | no figure for large
          cause.smal = because                                | no case 'smal'
          cause = "{cycles[scale]}"                           | several numbers
          qantity = 1                                         | the nearest is quantity
          include "other.conf"                                | cannot include
          }], quick.claims = [{                               | unknown key 'claims'
          }], format = 2, claims = [{                         | has format 2
          """)
  void refusesAWrongFileBeforeAnyRun(String line, String message) {
    assertThatThrownBy(() -> paper(line, false).points(PROGRAMS))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void everyBundledPaperPlansPossibleMachines() {
    Papers papers = new Papers();
    assertThat(papers.names()).contains("swarm");
    for (String name : papers.names()) {
      for (boolean quick : List.of(false, true)) {
        List<Point> points = papers.read(name, quick).points(PROGRAMS);
        assertThat(points).isNotEmpty().allSatisfy(point -> point.settingsFor(Path.of("")));
      }
    }
  }

  private static Paper paper(String lines, boolean quick) {
    return PaperReader.read("test", "test.conf", FILE.formatted(lines), quick);
  }

  private static Reproduction measure(Paper paper) {
    return new Reproduction(paper, paper.points(PROGRAMS).stream().map(ClaimsTest::run).toList());
  }

  /** A machine that takes size x seed / cores cycles. */
  private static Row run(Point point) {
    long size = Long.parseLong(point.words().get(1).substring("--size=".length()));
    long seed = Long.parseLong(point.overrides().get("seed"));
    long cycles = size * seed / Long.parseLong(point.overrides().get("cores"));
    Figures figures =
        new Figures(
            Map.of(),
            Map.of("cycles", cycles),
            Map.of(),
            Map.of("sum", 7),
            0,
            false,
            List.of(),
            Optional.empty());
    Outcome ok = new Outcome(Outcome.Status.OK, "", true, "", 0);
    return new Row(1, point.labels(), ok, Optional.of(figures));
  }
}
