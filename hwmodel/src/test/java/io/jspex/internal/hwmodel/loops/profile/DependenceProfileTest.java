package io.jspex.internal.hwmodel.loops.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.result.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class DependenceProfileTest {
  private record Access(int iteration, boolean write, int address, int site) {}

  /** Counts by kind and sites, found by looking back through every access. */
  private static Map<String, Long> naive(List<Access> accesses, int horizon) {
    Map<String, Long> counts = new TreeMap<>();
    for (int at = 0; at < accesses.size(); at++) {
      Access now = accesses.get(at);
      List<Access> before =
          accesses.subList(0, at).stream().filter(each -> each.address == now.address).toList();
      Access writer = before.stream().filter(Access::write).reduce((a, b) -> b).orElse(null);
      List<Access> reads = before.stream().filter(each -> !each.write).toList();
      if (!now.write && reads.stream().noneMatch(each -> each.iteration == now.iteration)) {
        add(counts, "read-after-write", writer, now, horizon);
      } else if (now.write && (writer == null || writer.iteration != now.iteration)) {
        add(counts, "write-after-write", writer, now, horizon);
        reads.stream()
            .filter(
                each ->
                    each.iteration < now.iteration
                        && (writer == null || each.iteration > writer.iteration))
            .max(Comparator.comparingInt(Access::iteration))
            .ifPresent(reader -> add(counts, "write-after-read", reader, now, horizon));
      }
    }
    return counts;
  }

  private static void add(
      Map<String, Long> counts, String kind, Access from, Access to, int horizon) {
    if (from != null && from.iteration < to.iteration && to.iteration - from.iteration <= horizon) {
      counts.merge(kind + " " + from.site + " " + to.site, 1L, Long::sum);
    }
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void findsWhatASearchOfAllAccessesFinds(@ForAll long seed) {
    Random random = new Random(seed);
    int horizon = 1 + random.nextInt(6);
    DependenceProfile profile = new DependenceProfile("loop", horizon);
    List<Access> accesses = new ArrayList<>();
    profile.beginLoop();
    for (int iteration = 0; iteration < 40; iteration++) {
      for (int left = random.nextInt(4); left > 0; left--) {
        Access access =
            new Access(iteration, random.nextBoolean(), random.nextInt(6), random.nextInt(3));
        accesses.add(access);
        if (access.write) {
          profile.store(access.address, access.site, 0, () -> "");
        } else {
          profile.load(access.address, access.site, 0, 0, () -> "");
        }
      }
      profile.endIteration(1);
    }
    Map<String, Long> found = new TreeMap<>();
    for (RunResult.Row row : profile.rows(Integer::toString)) {
      Map<String, Object> labels = row.labels();
      found.put(
          labels.get("kind") + " " + labels.get("from") + " " + labels.get("to"),
          row.stats().get("count").longValue());
    }

    assertThat(found).isEqualTo(naive(accesses, horizon));
  }

  @Test
  void nothingIsCarriedFromOneExecutionToTheNext() {
    DependenceProfile profile = new DependenceProfile("loop", 4);
    for (int execution = 0; execution < 3; execution++) {
      profile.beginLoop();
      profile.load(8, 1, 0, 0, () -> "x");
      profile.store(8, 2, 5, () -> "x");
      profile.endIteration(5);
    }

    assertThat(profile.rows(Integer::toString)).isEmpty();
  }

  @Test
  void interleavedStreamsArePredictedEachFromItsOwnHistory() {
    DependenceProfile profile = new DependenceProfile("loop", 4);
    profile.beginLoop();
    for (int i = 0; i < 200; i++) {
      profile.load(i % 2, 1, (i % 2 == 0 ? 7L : -1000L) * i, 10, () -> "x");
      profile.store(i % 2, 2, 50, () -> "x");
      profile.endIteration(60);
    }
    Map<String, Number> flow = profile.rows(Integer::toString).get(0).stats();

    assertThat(flow.get("predictable.stride")).isEqualTo(194.0 / 198);
    assertThat(flow.get("wait")).isEqualTo(198L * (50 - 10) / 2);
  }
}
