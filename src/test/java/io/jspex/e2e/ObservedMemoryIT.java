package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.LargeArrays;
import org.junit.jupiter.api.Test;

/** Observing must not keep the program's garbage until the heap is full. */
class ObservedMemoryIT {
  @Test
  void unreadRecordsDoNotKeepLargeArrays() {
    Outcome run =
        Fork.withAgent("machine=desktop").options("-Xmx160m").run(LargeArrays.class).succeeded();

    assertThat(run.out()).isEqualTo(Fork.withoutAgent().run(LargeArrays.class).out());
    assertThat(run.stat("allocated_bytes")).isGreaterThan(60L * 20_000_000);
    assertThat(run.rows("skipped", "reason")).isEmpty();
  }
}
