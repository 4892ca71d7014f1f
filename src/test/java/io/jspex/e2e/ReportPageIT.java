package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jspex.e2e.threaded.MapInserts;
import io.jspex.e2e.workload.Chase;
import io.jspex.e2e.workload.SqlSales;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.WebElement;

/** Uses the pages of real runs in a browser, and checks them against their results. */
class ReportPageIT {
  private static final String HOSTILE = "</script><img src=x onerror=\"alert(1)\">'=,$(id)<!--";
  private static final String PIXELS_OF_A_COLOUR =
      """
      const canvas = document.querySelector('canvas');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, at) => at % 4 === 0 && red === arguments[0] && data[at + 1] === arguments[1]).length;
      """;

  private static Browser browser;
  private static Outcome sssp;

  @BeforeAll
  static void start() {
    if (!Browser.isInstalled()) {
      System.err.println(
          "Skipping the browser tests: chromium and chromedriver are not on the PATH");
    }
    assumeTrue(Browser.isInstalled(), "chromium and chromedriver are not on the PATH");
    sssp =
        Fork.swarm("cores=16")
            .alsoOnClassPath(Fork.jar("examples"))
            .run("io.jspex.examples.Main", "sssp", "--size", "2500")
            .succeeded();
    browser = new Browser();
  }

  @AfterEach
  void thePageStayedQuiet() throws IOException {
    browser.assertNoErrorAndNoRequest();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(Outcome run) {
    browser.open(run.succeeded().folder().resolve("report.html"));
  }

  private static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String topLine(Outcome run, String counter) {
    JsonNode site =
        StreamSupport.stream(run.result().get("sites").spliterator(), false)
            .max(Comparator.comparingLong(row -> row.get("stats").path(counter).asLong()))
            .orElseThrow();
    return site.get("file").asText() + ":" + site.get("line");
  }

  @Test
  void ssspOpensWithItsFindingsAndItsSource() {
    open(sssp);

    assertThat(browser.texts("h2"))
        .startsWith(
            "Findings",
            "Where the time went",
            "Timeline",
            "Hot lines",
            "Who aborts whom",
            "Caches",
            "Histograms");
    assertThat(browser.text("#findings"))
        .contains(
            grouped(sssp.stat("cycles")),
            "wasted the most cycles is io.jspex.examples.paths.Sssp.distances[]");
    assertThat(browser.text("#cycles"))
        .contains(grouped(sssp.stat("core_cycles.aborted")))
        .doesNotContain("not accounted for");
    assertThat(browser.text("#lines tbody td")).isEqualTo(topLine(sssp, "tasks.aborted"));
    assertThat(browser.text("#lines .hot")).contains("distances[node]");
    assertThat(
            browser.texts("#histograms .column").stream()
                .mapToLong(bar -> Long.parseLong("0" + bar.replace(",", "")))
                .sum())
        .isEqualTo(sssp.stat("tasks.committed"));
  }

  @Test
  void variantsAreRankedAndPlotted() {
    Outcome run = Fork.desktop("variants=l1d.prefetcher=nsp|sdp").run(Chase.class);
    open(run);

    assertThat(browser.text("#findings")).contains("l1d.prefetcher=sdp takes the fewest cycles");
    assertThat(browser.text("#variants tbody tr"))
        .contains(grouped(run.result().at("/variants/0/stats/cycles").asLong()));
    assertThat(browser.texts("#variants svg .point text")).hasSize(4).contains("1");
  }

  @Test
  void theTimelineZoomsDownToSingleAttempts() {
    open(sssp);
    String whole =
        "cycles 0 to " + grouped(sssp.stat("cycles")) + " of " + grouped(sssp.stat("cycles"));
    assertThat(browser.text(".range")).isEqualTo(whole);
    assertThat((Long) browser.script(PIXELS_OF_A_COLOUR, 0xe0, 0x62))
        .as("aborted work")
        .isGreaterThan(1000);

    WebElement canvas = browser.find("canvas");
    browser.mouse().moveToElement(canvas, 0, 0).perform();
    assertThat(browser.text(".tip"))
        .containsPattern("core \\d+, cycles .*\ncommitted: .*%\naborted: ");

    browser.mouse().clickAndHold().moveByOffset(100, 0).release().perform();
    String dragged = browser.text(".range");
    assertThat(dragged).doesNotStartWith("cycles 0 ");
    browser.press("timeline", "Later");
    assertThat(browser.text(".range")).isNotEqualTo(dragged);
    browser.press("timeline", "Whole run");
    assertThat(browser.text(".range")).isEqualTo(whole);

    browser.find("#timeline option:last-child").click();
    canvas = browser.find("canvas");
    browser.mouse().moveToElement(canvas, 0, canvas.getSize().getHeight() / 2 - 40).perform();
    assertThat(browser.text(".tip")).contains("mean slots: ");

    browser.press("timeline", "Single attempts");
    assertThat(browser.text(".range"))
        .startsWith("cycles 0 to " + grouped(sssp.result().at("/timeline/spans/until").asLong()));
    browser.press("timeline", "Zoom in");
    canvas = browser.find("canvas");
    StringBuilder tips = new StringBuilder();
    for (int x = 0; x < 200; x += 40) {
      browser.mouse().moveToElement(canvas, x, 0).perform();
      tips.append(browser.text(".tip"));
    }
    assertThat(tips).containsPattern("(committed|aborted) Sssp.java:\\d+");
  }

  @Test
  void h2sTablesSortFilterAndSayWhatIsMissing() throws Exception {
    Path h2 =
        Path.of(org.h2.Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Outcome run =
        Fork.desktop("observe.interval=200000", "l2u.prefetcher=stride")
            .alsoOnClassPath(h2)
            .run(SqlSales.class, "50");
    open(run);

    assertThat(browser.text("#lines")).contains("No source was found for", "This is a sample of");
    assertThat(browser.text("#lines tbody td")).isEqualTo(topLine(run, "stall_cycles"));
    browser.press("lines", "branches.mispredicted");
    assertThat(browser.text("#lines tbody td")).isEqualTo(topLine(run, "branches.mispredicted"));

    int atFirst = browser.texts("#lines tbody tr").size();
    browser.press("lines", "Show");
    assertThat(browser.texts("#lines tbody tr")).hasSizeGreaterThan(atFirst);
    browser.find("#lines input").sendKeys("parser");
    List<String> filtered = browser.texts("#lines tbody tr");
    assertThat(filtered).isNotEmpty().allMatch(row -> row.contains("Parser"));
    browser.find("#lines tbody tr:last-child td").click();
    assertThat(browser.text(".excerpt")).contains("Parser", "Its source file was not found.");

    assertThat(browser.text("#memory"))
        .contains("Prefetches", grouped(run.stat("l2u.prefetches.issued")));
    browser.press("timeline", "Zoom in");
    assertThat(browser.text(".range")).startsWith("intervals ").doesNotStartWith("intervals 0 ");
  }

  @Test
  void aTransactionalRunNamesItsBottleneck() {
    Outcome run =
        Fork.htm("htm-lazy", "cores=4", "sources=" + Fork.ROOT.resolve("src/test/java"))
            .run(MapInserts.class);
    open(run);

    assertThat(browser.text("#findings"))
        .contains(
            "transactions aborted",
            grouped(run.stat("tx.aborted")),
            "wasted the most cycles is java.util.HashMap");
    assertThat(browser.text("#lines .hot")).contains("MAP.put");
    assertThat(browser.text("#table-aborts tbody tr")).contains("conflict", "MapInserts.java:");
    assertThat(browser.text("#histograms")).contains("tx_read_set");
  }

  @Test
  void hostileNamesStayText() throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode result = sssp.result().deepCopy();
    result.withObject("machine").put("name", HOSTILE);
    result.withObject("stats").put(HOSTILE, 1).put("aborts." + HOSTILE, 1);
    result.withArray("notes").add(HOSTILE);
    result.withArray(HOSTILE).addObject().put(HOSTILE, HOSTILE).putObject("stats").put(HOSTILE, 1);
    result
        .withArray("skipped")
        .addObject()
        .put("class", HOSTILE)
        .put("method", HOSTILE)
        .put("reason", HOSTILE);
    result.get("sharing").forEach(row -> ((ObjectNode) row).put("location", HOSTILE));
    result.get("sites").forEach(row -> ((ObjectNode) row).put("method", HOSTILE));
    Path folder = Fork.newFolder();
    json.writeValue(folder.resolve("result.json").toFile(), result);
    Path source =
        Files.createDirectories(folder.resolve("io/jspex/examples/paths")).resolve("Sssp.java");
    Files.writeString(source, (HOSTILE + "\n").repeat(500));

    open(Fork.command("report", folder.toString(), "--sources", folder.toString()).outcome());

    for (String place :
        List.of("h1", "nav", "#findings", "#cycles", "#lines .hot", "#sharing", "#skipped")) {
      assertThat(browser.text(place)).as(place).contains(HOSTILE);
    }
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void aComparisonIsAPageToo() throws IOException {
    ObjectNode slower = sssp.result().deepCopy();
    slower.withObject("stats").put("cycles", 3 * sssp.stat("cycles"));
    Path file = Fork.newFolder().resolve("<b>slower");
    new ObjectMapper().writeValue(file.toFile(), slower);

    Outcome run =
        Fork.command("compare", sssp.folder().toString(), file.toString()).outcome().succeeded();
    browser.open(run.folder().resolve("compare.html"));

    assertThat(browser.text("#findings")).contains("<b>slower took", "a factor of 3.00 more");
    assertThat(browser.text("#counters tbody")).contains("+200.0%");
  }
}
