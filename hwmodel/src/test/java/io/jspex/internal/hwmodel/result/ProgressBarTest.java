package io.jspex.internal.hwmodel.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private long millis;

  @Test
  void aShortRunShowsNothing() {
    ProgressBar bar = bar(true);
    runUntil(bar, 2000);
    bar.clear();

    assertThat(shown()).isEmpty();
  }

  @Test
  void redrawsTenTimesASecondAndErasesItselfOnce() {
    ProgressBar bar = bar(true);
    runUntil(bar, 3000);
    bar.clear();
    bar.clear();

    assertThat(shown().chars().filter(c -> c == '\r')).hasSize(10 + 1);
    assertThat(shown()).endsWith("0:02  1.2M cycles, 56.8k tasks committed, 42 waiting\r\033[K");
  }

  @Test
  void aPipeGetsNothing() {
    ProgressBar bar = bar(false);
    runUntil(bar, 5000);
    bar.clear();

    assertThat(shown()).isEmpty();
  }

  @Property(seed = "1", tries = 200)
  void theLineFitsEightyColumns(@ForAll @LongRange(min = 0) long count) {
    screen.reset();
    ProgressBar bar = bar(true);
    millis += 24 * 3_600_000;
    bar.update(count, count, count);

    assertThat(shown().replace("\r\033[K", "")).hasSizeBetween(1, 79);
  }

  private ProgressBar bar(boolean isTerminal) {
    return new ProgressBar(screen, () -> millis * 1_000_000, () -> isTerminal);
  }

  private void runUntil(ProgressBar bar, long end) {
    for (; millis < end; millis++) {
      bar.update(1_234_567, 56_789, 42);
    }
  }

  private String shown() {
    return screen.toString(UTF_8);
  }
}
