package io.jspex.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.report.compare.Comparison;
import io.jspex.internal.report.compare.NamedRun;
import io.jspex.internal.report.page.PageText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  private final Sample before =
      new Sample("cycles=1000 accesses=50 l1d.misses.read=60 l1d.misses.write=40 tasks.aborted=8")
          .line(1, "l1d.misses.read=50 l1d.misses.write=40 tasks.aborted=8")
          .line(2, "l1d.misses.read=10");
  private final Sample after =
      new Sample("cycles=800 accesses=50 l1d.misses.read=120 l1d.misses.write=0")
          .line(1, "l1d.misses.read=85")
          .line(3, "l1d.misses.read=35");

  private Comparison comparison(String counter) {
    return new Comparison(
        List.of(new NamedRun("old", before.result()), new NamedRun("=new", after.result())),
        counter);
  }

  private String text() {
    return PageText.render(comparison(null), 20).replaceAll(" +", " ");
  }

  @Test
  void showsWhatDiffersAndNothingElse() {
    after.machine.put("cores", 8L);

    assertThat(text())
        .contains(
            "=new took 800 cycles, 20.0% fewer than the 1,000 of old.",
            " cores 4 8\n", " l1d.misses 100 120 +20.0%\n")
        .doesNotContain("accesses", "sample", "warning");
  }

  @Test
  void linesGoByTheSizeOfTheirChange() {
    assertThat(text())
        .containsSubsequence(
            "By l1d.misses: 3 of 3",
            "Cart.java:3 shop.Cart.add 0 35 +35",
            "Cart.java:2 shop.Cart.add 10 0 -10",
            "Cart.java:1 shop.Cart.add 90 85 -5",
            "\n shop.Cart.add 100 120 +20");
  }

  @Test
  void aCounterThatARunLacksIsNotZero(@TempDir Path folder) throws IOException {
    assertThat(text()).contains(" tasks.aborted 8 - -\n");
    assertThatThrownBy(() -> comparison("tasks.aborted"))
        .hasMessageContainingAll("'tasks.aborted'", "l1d.misses");
    assertThat(comparison(null).write(folder).get(1))
        .content()
        .startsWith("counter,old,'=new\n")
        .endsWith("tasks.aborted,8,\n");
  }

  @Test
  void warnsOfDifferentAnswersAndOfEachRunsNotes() {
    before.answer.put("sum", Long.MAX_VALUE);
    after.answer.put("sum", Long.MAX_VALUE - 1);
    after.notes.add("counting stopped");

    assertThat(text())
        .contains("warning: The answers differ", "warning: =new: Note: counting stopped.");
  }
}
