package io.jspex.internal.hwmodel.stats;

import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.END;
import static io.jspex.internal.hwmodel.stats.TimelineData.Spans.START;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private final Counters counters = new Counters();

  private static TimelineData snapshot(Timeline timeline, long cycles) {
    return Objects.requireNonNull(timeline.snapshot(cycles, site -> "A.java:" + site));
  }

  @Test
  void aSpanIsDividedAmongItsIntervals() {
    Timeline timeline = new Timeline(counters, 2, 8, 0);
    timeline.work("committed").span(1, 400, 1100, 7);

    TimelineData data = snapshot(timeline, 1200);

    assertThat(data.work().get("committed"))
        .containsExactly(new long[3], new long[] {100, 500, 100});
    assertThat(data.lengthOf(2)).isEqualTo(200);
    assertThat(data.spans().rows()).containsExactly(new long[] {1, 0, 400, 1100, 0});
    assertThat(data.spans().names()).containsExactly("A.java:7");
  }

  @Test
  void intervalsMergeWhenTheRunOutgrowsThem() {
    Timeline timeline = new Timeline(counters, 1, 3, 0);
    timeline.work("aborted").span(0, 0, 1500, 1);
    timeline.events("tx.aborted").add(0);
    timeline.events("tx.aborted").add(4000);
    timeline.work("aborted").span(0, 1990, 2010, 1);

    TimelineData data = snapshot(timeline, 4000);

    assertThat(data.interval()).isEqualTo(2000);
    assertThat(data.work().get("aborted")).containsExactly(new long[] {1510, 10});
    assertThat(data.events().get("tx.aborted")).containsExactly(1, 1);
  }

  @Test
  void aQueueIsSummedUpToTheEnd() {
    Timeline timeline = new Timeline(counters, 1, 8, 0);
    timeline.work("committed");
    timeline.queue("tasks", 2).change(1, 100, 3);
    timeline.queue("tasks", 2).change(1, 600, -1);

    for (int time = 0; time < 2; time++) {
      assertThat(snapshot(timeline, 700).queues().get("tasks"))
          .containsExactly(new long[2], new long[] {1200, 500});
    }
  }

  @Test
  void manyCoresShareLanes() {
    Timeline timeline = new Timeline(counters, 130, 4, 0);
    timeline.work("committed").span(129, 0, 10, 1);

    TimelineData data = snapshot(timeline, 10);

    assertThat(data.coresPerLane()).isEqualTo(3);
    assertThat(data.work().get("committed")).hasSize(44).last().isEqualTo(new long[] {10});
  }

  @Test
  void theWindowHasEverySpanThatOverlapsItInWhateverOrderTheyCame() {
    Timeline timeline = new Timeline(counters, 1, 4, 1005);
    List<Long> starts = new ArrayList<>();
    for (long start = 0; start < 50L * SpanWindow.CAPACITY; start += 10) {
      starts.add(start);
    }
    Collections.shuffle(starts, new Random(1));
    starts.forEach(start -> timeline.work("committed").span(0, start, start + 10, 1));

    TimelineData.Spans spans = snapshot(timeline, 50L * SpanWindow.CAPACITY).spans();

    assertThat(spans.rows().size()).isBetween(SpanWindow.CAPACITY * 3 / 4, SpanWindow.CAPACITY);
    assertThat(spans.rows()).allMatch(row -> row[END] > 1005 && row[START] < spans.until());
    assertThat(spans.rows().size())
        .isEqualTo(starts.stream().filter(s -> s >= 1000 && s < spans.until()).count());
  }

  @Test
  void anAttemptsStallsAreLeftOutOfItsSpans() {
    Timeline timeline = new Timeline(counters, 1, 4, 0);
    PendingSpans attempt = new PendingSpans();
    attempt.add(0, 0, 10);
    attempt.add(0, 10, 20);
    attempt.add(0, 50, 60);
    attempt.resolve(timeline.work("aborted"), 1);
    attempt.resolve(timeline.work("committed"), 1);

    assertThat(snapshot(timeline, 60).spans().rows())
        .containsExactly(new long[] {0, 0, 0, 20, 0}, new long[] {0, 0, 50, 60, 0});
  }

  @Test
  void clearingAndNotCountingLeaveNothing() {
    Timeline timeline = new Timeline(counters, 1, 4, 0);
    timeline.work("committed").span(0, 0, 1_000_000, 1);
    timeline.clear();
    counters.setCounting(false);
    timeline.work("committed").span(0, 0, 100, 1);

    TimelineData data = snapshot(timeline, 600);

    assertThat(data.work().get("committed")).containsExactly(new long[2]);
    assertThat(data.spans().rows()).isEmpty();
  }

  @Test
  void bucketsRunFromTheLeastValueToTheGreatest() {
    counters.histogram("unused");
    var lengths = counters.histogram("length");
    List.of(7, 7, 9, 13).forEach(lengths::recordValue);

    assertThat(counters.buckets()).containsOnlyKeys("length");
    assertThat(counters.buckets().get("length"))
        .containsExactly(
            new Bucket(7, 7, 2), new Bucket(8, 9, 1), new Bucket(10, 11, 0), new Bucket(12, 13, 1));

    List.of(1_048_575, 1_048_576).forEach(lengths::recordValue);
    assertThat(counters.buckets().get("length"))
        .endsWith(new Bucket(917_504, 1_048_575, 1), new Bucket(1_048_576, 1_310_719, 1));
  }
}
