package io.jspex.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.report.export.Export;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  private static final String HOSTILE = "=cmd|\"a,b\"\nsummary: 1";

  private final Sample run =
      new Sample("cycles=700 instructions=1500 l1d.misses.read=30 tx.aborted=4")
          .line(2, "instructions=1200 l1d.misses.read=20")
          .line(3, "instructions=200 tx.aborted=4");

  @TempDir Path folder;

  private void addHostileSite() {
    run.sites.add(
        new RunResult.Site("Odd", HOSTILE, HOSTILE, 0, Sample.counters("instructions=100")));
  }

  private void addTimeline() {
    Timeline timeline = new Timeline(new Counters(), 2, 4, 0);
    timeline.work("aborted").span(0, 450, 600, 1);
    timeline.events("tx.aborted").add(600);
    timeline.queue("task_queue", 1).change(0, 250, 4);
    run.timeline = timeline.snapshot(700, site -> "Cart.java:2");
  }

  @Test
  void cgAnnotatePutsTheCountsBesideTheSource() throws Exception {
    addHostileSite();
    Files.createDirectories(folder.resolve("shop"));
    Files.writeString(folder.resolve("shop/Cart.java"), "one\ntwo\nthree\n");
    Export.CACHEGRIND.write(folder, run.result());

    Process tool;
    try {
      tool =
          new ProcessBuilder("cg_annotate", "--auto=yes", "cachegrind.out")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      tool = abort("cg_annotate is not on the PATH; it comes with Valgrind");
    }
    String listing = new String(tool.getInputStream().readAllBytes(), UTF_8);

    assertThat(tool.waitFor()).as(listing).isZero();
    assertThat(listing.replaceAll("\\([ \\d.%,]+\\)", "").replaceAll(" +", " "))
        .contains(
            "1,500 20 4 PROGRAM TOTALS", "1,200 20 0 two", "200 0 4 three", "D1mr leaves out 10");
  }

  @Test
  void csvKeepsNamesAsTextAndFilesInTheFolder() throws IOException {
    addHostileSite();
    addTimeline();
    run.row("../stats", "x=1", "name", "@a");

    assertThat(Export.CSV.write(folder, run.result()))
        .allMatch(file -> file.getParent().equals(folder.resolve("csv")));

    String cell = "\"'=cmd|\"\"a,b\"\"\nsummary: 1\"";
    assertThat(Files.readString(folder.resolve("csv/sites.csv")))
        .startsWith(
            "class,method,file,line,instructions,l1d.misses.read,tx.aborted\nshop.Cart,add,Cart.java,2,1200,20,0\n")
        .endsWith("Odd," + cell + "," + cell + ",0,100,0,0\n");
    assertThat(folder.resolve("csv/___stats.csv")).hasContent("name,x\n'@a,1");
    assertThat(Files.readAllLines(folder.resolve("csv/timeline.csv")))
        .contains(
            "core_cycles.aborted,core 0,500,700,100", "task_queue.slot_cycles,tile 0,0,500,1000");
  }

  @Test
  void csvLeavesNoTimelineOfAnEarlierRun() throws IOException {
    addTimeline();
    Export.CSV.write(folder, run.result());
    run.timeline = null;
    Export.CSV.write(folder, run.result());

    assertThat(folder.resolve("csv/timeline.csv")).doesNotExist();
  }

  @Test
  void perfettoGetsSlicesAndMeans() throws IOException {
    addTimeline();

    String json = Files.readString(Export.PERFETTO.write(folder, run.result()).get(0));

    assertThat(json.replace('"', '\''))
        .contains(
            "{'ph':'X','name':'aborted Cart.java:2','pid':2,'cat':'aborted','tid':4,'ts':450,'dur':150}",
            "{'ph':'M','name':'thread_name','pid':2,'tid':4,'args':{'name':'core 0'}}",
            "'name':'cores: aborted','pid':1,'ts':500,'args':{'value':0.5}",
            "'name':'tx.aborted per 1000 cycles','pid':1,'ts':500,'args':{'value':5.0}",
            "'name':'task_queue slots, tile 0','pid':3,'ts':0,'args':{'value':2.0}");
  }

  @Test
  void perfettoNeedsATimelineOrIntervals() throws IOException {
    assertThatThrownBy(() -> Export.PERFETTO.check(run.result()))
        .hasMessageContaining("observe.interval");

    run.row("intervals", "cycles=300 accesses=7", "index", 0)
        .row("intervals", "cycles=400 accesses=9", "index", 1);
    Export.PERFETTO.check(run.result());

    assertThat(
            Files.readString(Export.PERFETTO.write(folder, run.result()).get(0)).replace('"', '\''))
        .contains("'name':'accesses in the interval','pid':1,'ts':300,'args':{'value':9}");
  }
}
