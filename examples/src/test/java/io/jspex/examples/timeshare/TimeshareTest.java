package io.jspex.examples.timeshare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimeshareTest {
  @Test
  void everyKindNeedsAllOfItsEightySlices() {
    Random random = new Random(1);
    for (Job job :
        List.of(
            new WordCount(random),
            new Lookups(random),
            new MergeSort(random),
            new Copying(random))) {
      for (int slice = 1; slice < 80; slice++) {
        assertThat(job.runSlice()).isTrue();
      }
      assertThat(job.result()).isNotEqualTo(job.expected());
      assertThat(job.runSlice()).isFalse();
      assertThat(job.result()).isEqualTo(job.expected());
    }
  }
}
