package io.jspex.internal.hwmodel.swarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.stats.TimelineData;
import io.jspex.internal.hwmodel.stats.TimelineData.Spans;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On generated machines and programs, the timeline tells the same story as the counters. */
class TimelineTotalsTest {
  private static Rig run(long seed, int intervals) {
    Generator generator = new Generator(seed);
    Stream<String> timeline = Stream.of("timeline.intervals=" + intervals);
    Rig rig =
        new Rig(Stream.concat(Stream.of(generator.machine()), timeline).toArray(String[]::new));
    rig.run(generator.region(rig));
    rig.run(generator.region(rig));
    return rig;
  }

  @Test
  void sumsAddUpToTheCountersAndSpansDoNotOverlap() {
    for (long seed = 0; seed < 60; seed++) {
      Rig rig = run(seed, 7);
      Map<String, Number> stats = rig.chip.counters.snapshot();
      TimelineData timeline =
          Objects.requireNonNull(rig.chip.timeline.snapshot(rig.stat("cycles"), site -> ""));

      assertThat(timeline.work()).containsOnlyKeys("committed", "aborted", "spill");
      timeline
          .work()
          .forEach(
              (kind, lanes) -> assertThat(stats).containsEntry("core_cycles." + kind, sum(lanes)));
      assertThat(timeline.events()).containsOnlyKeys("tasks.committed", "tasks.aborted");
      timeline
          .events()
          .forEach((name, counts) -> assertThat(stats).containsEntry(name, sum(List.of(counts))));
      for (String queue : List.of("task_queue", "commit_queue")) {
        assertThat((double) sum(timeline.queues().get(queue)) / timeline.cycles())
            .isCloseTo(stats.get(queue + ".mean_occupancy").doubleValue(), within(1e-9));
      }
      long[] busyUntil = new long[timeline.cores()];
      timeline.spans().rows().sort(Comparator.comparingLong(row -> row[Spans.START]));
      for (long[] span : timeline.spans().rows()) {
        assertThat(span[Spans.START]).isGreaterThanOrEqualTo(busyUntil[(int) span[Spans.CORE]]);
        busyUntil[(int) span[Spans.CORE]] = span[Spans.END];
      }
      long blamed = rig.chip.sharing.abortedCycles().values().stream().mapToLong(c -> c).sum();
      assertThat(blamed).isLessThanOrEqualTo(rig.stat("core_cycles.aborted"));
    }
  }

  @Test
  void recordingChangesNoCounter() {
    for (long seed = 0; seed < 5; seed++) {
      Rig unrecorded = run(seed, 0);

      assertThat(unrecorded.chip.timeline.snapshot(1, site -> "")).isNull();
      assertThat(run(seed, 512).chip.counters.snapshot())
          .isEqualTo(unrecorded.chip.counters.snapshot());
    }
  }

  @Test
  void aConflictIsBlamedForItsVictimAndTheVictimsChild() {
    Rig rig = new Rig();
    ScriptedTask child = rig.task(3).withHint(rig.hintFor(2)).compute(700);
    ScriptedTask reader = rig.task(2).withHint(rig.hintFor(1)).load(Rig.X).enqueue(child);
    rig.run(rig.task(1).withHint(rig.hintFor(0)).compute(2000).store(Rig.X, 1), reader);

    assertThat(rig.aborted).containsExactlyInAnyOrder("2", "3");
    assertThat(rig.stat("core_cycles.aborted")).isGreaterThan(700);
    assertThat(rig.chip.sharing.abortedCycles().values())
        .containsExactly(rig.stat("core_cycles.aborted"));
  }

  private static long sum(List<long[]> rows) {
    return rows.stream().flatMapToLong(Arrays::stream).sum();
  }
}
