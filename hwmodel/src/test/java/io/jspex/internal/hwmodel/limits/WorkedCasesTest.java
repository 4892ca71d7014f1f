package io.jspex.internal.hwmodel.limits;

import static io.jspex.internal.hwmodel.limits.Script.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkedCasesTest {
  private final Chip chip = new Chip(Settings.load("limits", Map.of()));
  private final LimitsMachine machine = new LimitsMachine(chip);

  /** The paper's Figure 1, cut down to the edges A-C 2, A-B 3 and C-B 2. */
  @Test
  void dijkstraOnThreeNodes() {
    long a = 0;
    long b = 8;
    long c = 16;
    Script secondVisitOfB = at(4).load(b, 8, 7).compute(1);
    Script visitOfB = at(3).load(b, 8, 7).store(b, 8).compute(18);
    Script visitOfC = at(2).load(c, 8, 7).store(c, 8).compute(7).enqueue(secondVisitOfB);

    // A takes 0-10, C 10-20, B 10-30, and B again 30-32. In TLS, B also waits for C's enqueue.
    // With forwarding, B is enqueued at 10 and ends at 30; its second visit takes 19-21.
    run(at(0).load(a, 8, 7).store(a, 8).compute(6).enqueue(visitOfC).enqueue(visitOfB));

    assertThat(stats())
        .containsEntry("instructions", 42L)
        .containsEntry("critical_path", 32L)
        .containsEntry("critical_path.root", 10L)
        .containsEntry("critical_path.parent", 20L)
        .containsEntry("tasks.critical", 3L)
        .containsEntry("parallelism.unbounded", 42 / 32.0)
        .containsEntry("schedule_length.tls", 42L)
        .containsEntry("schedule_length.forwarding", 30L)
        .containsEntry("task_write_set.mean", 0.75);
    assertThat(chip.counters.bySite().get(7)).containsEntry("critical_path.data", 2L);
  }

  @Test
  void equalIndependentTasksFillEachWindowExactly() {
    run(IntStream.range(0, 32768).mapToObj(i -> at(i).compute(5)).toArray(Script[]::new));

    for (int window : List.of(16, 64, 256, 1024, 4096, 16384)) {
      assertThat(stats()).containsEntry("parallelism.window_" + window, (double) window);
    }
    assertThat(stats())
        .containsEntry("parallelism.unbounded", 32768.0)
        .containsEntry("parallelism.tls", 32768.0);
  }

  @Test
  void overwritingAndTheOtherHalfOfAWordAreNoDependences() {
    run(
        at(0).load(0, 4, 2).store(0, 4).compute(8),
        at(1).store(0, 4).load(0, 4, 2).compute(8),
        at(2).load(4, 4, 2).store(4, 4).compute(8));

    assertThat(stats()).containsEntry("critical_path", 10L).containsEntry("task_read_set.max", 1L);
  }

  @Test
  void aChildThatIsEnqueuedFirstOverlapsItsParentOnlyWithForwarding() {
    run(at(0).enqueue(at(1).enqueue(at(2).compute(100)).compute(99)).compute(99));

    assertThat(stats())
        .containsEntry("critical_path", 300L)
        .containsEntry("schedule_length.forwarding", 102L);
  }

  @Test
  void regionsAndSerialCodeFollowOneAnother() {
    run(at(5).store(0, 8).compute(9), at(6).compute(10));
    machine.beginSerial().execute(7);
    machine.endSerial();
    run(at(0).load(0, 8, 2).compute(19), at(1).compute(20));

    assertThat(stats())
        .containsEntry("instructions", 67L)
        .containsEntry("critical_path", 37L)
        .containsEntry("critical_path.serial", 7L)
        .containsEntry("critical_path.data", 0L)
        .containsEntry("schedule_length.window_64", 37L);
  }

  @Test
  void aTaskThatThrowsIsTheLast() {
    run(at(0).compute(3).thenThrow(), at(1).compute(50));

    assertThat(stats()).containsEntry("tasks.committed", 1L).containsEntry("critical_path", 3L);
  }

  @Test
  void aRunThatEndsInsideATaskCountsItsStartOnce() {
    run(at(0).enqueue(at(1).compute(4).then(new Script.Call(machine::settle)).compute(50)));

    assertThat(stats()).containsEntry("instructions", 5L).containsEntry("critical_path", 5L);
  }

  @Test
  void whatIsNotModelledIsNotReported() {
    assertThat(stats()).containsEntry("parallelism.unbounded", 0.0);
    assertThat(stats().keySet()).noneMatch(name -> name.matches("cycles|l1d.*|tasks.aborted"));
  }

  private void run(Script... roots) {
    machine.runTasks(new ArrayList<>(List.of(roots)), (committed, waiting) -> true);
  }

  private Map<String, Number> stats() {
    return chip.counters.snapshot();
  }
}
