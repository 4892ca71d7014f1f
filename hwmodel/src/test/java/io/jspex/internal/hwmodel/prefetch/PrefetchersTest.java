package io.jspex.internal.hwmodel.prefetch;

import static org.assertj.core.api.Assertions.assertThat;
import io.jspex.parts.Prefetcher.Outcome;

import io.jspex.internal.hwmodel.TestMachines;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefetchersTest {
  private final List<Long> lines = new ArrayList<>();
  private Prefetcher prefetcher;

  @ParameterizedTest
  @CsvSource({"next-line, '[1, 11, 21]'", "tagged, '[11, 21]'", "on-miss, '[21]'"})
  void sequentialPrefetchersDifferInTheirTriggers(String name, String expected) {
    create(name);

    see(0, false, Outcome.HIT, 1);
    see(640, false, Outcome.FIRST_USE, 1);
    see(1280, false, Outcome.MISS, 1);
    see(1920, true, Outcome.MISS, 1);

    assertThat(lines).hasToString(expected);
  }

  @Test
  void distanceAndDegreeChooseTheLines() {
    create("on-miss l1d.prefetch_distance=3 l1d.prefetch_degree=2");

    see(63, false, Outcome.MISS, 1);

    assertThat(lines).containsExactly(3L, 4L);
  }

  @Test
  void strideFollowsEachInstructionOnceItsStrideRepeats() {
    create("stride");

    for (int i = 0; i < 4; i++) {
      see(192 * i, false, Outcome.HIT, 1);
      see(6400 - 128 * i, true, Outcome.HIT, 2);
      see(64 * i * i, false, Outcome.MISS, 3);
    }

    assertThat(lines).containsExactly(9L, 94L, 12L, 92L);
  }

  @Test
  void aShortStrideAsksOncePerLine() {
    create("stride");

    for (int address = 0; address < 192; address += 8) {
      see(address, false, Outcome.HIT, 1);
    }

    assertThat(lines).containsExactly(2L, 3L);
  }

  private void create(String choice) {
    prefetcher = Prefetchers.create(TestMachines.desktop("l1d.prefetcher=" + choice), "l1d", 64, 8, 64);
  }

  private void see(long address, boolean write, Outcome outcome, long instruction) {
    prefetcher.observe(address, write, outcome, instruction, wanted -> lines.add(wanted / 64));
  }
}
