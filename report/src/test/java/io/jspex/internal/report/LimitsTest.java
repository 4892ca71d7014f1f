package io.jspex.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.result.Summary;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String PARALLEL =
      """
      instructions=20000 tasks.committed=500 tasks.critical=4 critical_path=100
      critical_path.data=70 critical_path.parent=30 parallelism.unbounded=200
      parallelism.forwarding=300 parallelism.tls=1 parallelism.window_64=30
      parallelism.window_1024=120 parallelism.window_4096=190 schedule_length.window_64=667
      """;
  private static final String CHAIN =
      "instructions=90 tasks.committed=9 critical_path=90 parallelism.unbounded=1 ";

  @Test
  void theLineWithMostOfThePathIsNamed() throws IOException {
    Sample run =
        new Sample(PARALLEL).line(10, "critical_path.data=10").line(20, "critical_path.data=60");

    assertThat(run.text())
        .contains(
            "More cores could help: dependences allow 200x, or 300x if",
            "keeps half of the 200x has 1,024 tasks, and allows 120x",
            "Most of it, 60.0%, is tasks that wait for what they read at Cart.java:20 in add",
            "Window of 64 30 667")
        .doesNotContain("warning");
    assertThat(Summary.render(run.result(), null))
        .contains(
            "64: 30.0x, 1024: 120x, 4096: 190x",
            "60.0% waits for data read at Cart.java:20 in add");
  }

  @Test
  void aLineWithLessThanHalfIsNotBlamed() throws IOException {
    Sample run =
        new Sample(PARALLEL).line(10, "critical_path.data=30").line(20, "critical_path.data=40");

    assertThat(run.text())
        .contains("70.0%, is tasks that wait for data", "more than the 40.0% of Cart.java:20")
        .doesNotContain("Most of it");
  }

  @Test
  void coresAreRuledOutOnlyIfForwardingCannotHelpEither() throws IOException {
    assertThat(new Sample(CHAIN + "parallelism.forwarding=1").text())
        .contains("More cores cannot help much: dependences allow at most 1.00x");
    assertThat(new Sample(CHAIN + "parallelism.forwarding=8").text())
        .contains("More cores could help only if dependent tasks overlap");
  }

  @Test
  void serialCodeGetsNoVerdict() throws IOException {
    assertThat(new Sample("instructions=90 critical_path=90 parallelism.forwarding=1").text())
        .contains("No task ran")
        .doesNotContain("More cores");
  }

  @Test
  void unseenCodeIsAReasonForDoubt() throws IOException {
    Sample run = new Sample(PARALLEL + "unmodelled.calls=3");

    assertThat(run.text()).contains("warning: The study missed", "3 calls into unmodelled code");
    assertThat(Summary.render(run.result(), null)).contains("3 calls into unmodelled code");
  }
}
