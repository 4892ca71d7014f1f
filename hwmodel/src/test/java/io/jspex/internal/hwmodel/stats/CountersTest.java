package io.jspex.internal.hwmodel.stats;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.stats.SharingLog.Conflict;
import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CountersTest {
  @Test
  void sitesGetWhatWasChargedToThemAndTheTotalGetsEverything() {
    Counters counters = new Counters();
    Counter loads = counters.siteCounter("loads");
    Counter stores = counters.siteCounter("stores");
    loads.add(100);
    counters.chargeTo(3);
    loads.add(2);
    counters.chargeTo(50_000);
    stores.increment();
    counters.chargeTo(3);
    stores.add(4);

    assertThat(counters.snapshot()).isEqualTo(Map.of("loads", 102L, "stores", 5L));
    assertThat(counters.bySite())
        .isEqualTo(Map.of(3, Map.of("loads", 2L, "stores", 4L), 50_000, Map.of("stores", 1L)));
  }

  @Test
  void conflictsAreCountedTogetherOnlyIfEverythingMatches() {
    SharingLog log = new SharingLog();
    log.add(Kind.TRUE_SHARING, "a", 1, 2);
    log.add(Kind.TRUE_SHARING, "b", 1, 2);
    log.add(Kind.SIGNATURE, "a", 1, 2);
    log.add(Kind.TRUE_SHARING, "a", 2, 1);
    log.add(Kind.TRUE_SHARING, new StringBuilder("a").toString(), 1, 2);

    assertThat(log.counts())
        .hasSize(4)
        .containsEntry(new Conflict(Kind.TRUE_SHARING, "a", 1, 2), 2L);
  }
}
