package io.jspex.internal.hwmodel.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FullQueuesTest {
  @Test
  void anEarlierArrivalTakesACoreOnlyWhenTheCommitQueueIsFull() {
    assertThat(arriveWhileThirtyRuns(1).aborted).startsWith("30");
    assertThat(arriveWhileThirtyRuns(2).aborted).doesNotContain("30");
  }

  private static Rig arriveWhileThirtyRuns(int commitSlots) {
    Rig rig = new Rig("tasks.commit_queue_per_core=" + commitSlots);
    rig.run(
        rig.task(0).on(0).compute(1000).enqueue(rig.task(25).on(1)).compute(1000),
        rig.task(20).on(1),
        rig.task(30).on(1).compute(5000));
    return rig;
  }

  @Test
  void everyFinisherThatMetADrainingQueueGetsItsTurnToTakeASlot() {
    // Some length makes 10 and 11 finish in the very cycle in which 1 is freeing its slot.
    for (int length = 170; length < 220; length++) {
      Rig rig = new Rig("tasks.commit_queue_per_core=1", "cores_per_tile=2", "zero_latency=true");
      ScriptedTask holdsTheGvt = rig.task(5).on(1).compute(30);
      holdsTheGvt.enqueue(rig.task(10).on(0).compute(length - 40));
      holdsTheGvt.enqueue(rig.task(11).on(0).compute(length - 46)).compute(3000);
      rig.run(holdsTheGvt, rig.task(1).on(0), rig.task(30).on(0));

      assertThat(rig.aborted).as("length %d", length).startsWith("30");
    }
  }

  @Test
  void aQueueOfSpeculativeTasksRefusesAndTheParentBacksOffLinearly() {
    Rig rig = new Rig("tasks.queue_per_core=1", "zero_latency=true");
    rig.run(
        rig.task(0).on(0).compute(5000),
        rig.task(1).on(1).enqueue(rig.task(3).on(2)),
        rig.task(2).on(2));

    long refusals = rig.stat("enqueues.refused");
    assertThat(refusals).isGreaterThan(10);
    assertThat(rig.stat("stalls.task_queue")).isEqualTo(10 * refusals * (refusals + 1) / 2);
  }

  @Test
  void theChildrenOfTheGvtTaskOverflowToMemory() {
    Rig rig = new Rig("tasks.queue_per_core=1", "cores=1");
    rig.run(rig.task(0).compute(500).enqueue(rig.task(2)).enqueue(rig.task(1)));

    assertThat(rig.stat("enqueues.overflowed")).isEqualTo(2);
    assertThat(rig.stat("enqueues.refused")).isZero();
  }

  @Test
  void theEarliestTaskGetsTheReservedSlot() {
    Rig rig = new Rig("tasks.queue_per_core=1");
    rig.run(rig.task(0).on(0).compute(500).enqueue(rig.task(1).on(1)), rig.task(9).on(1));

    assertThat(rig.stat("task_queue.reserve_uses")).isOne();
  }

  @Test
  void anArrivalWaitsWhileSomethingCanBeSpilled() {
    Rig rig = new Rig("tasks.queue_per_core=4", "spill.threshold=1");
    ScriptedTask filler = rig.task(0).on(0);
    for (int timestamp = 10; timestamp < 13; timestamp++) {
      filler.enqueue(rig.task(timestamp).on(1));
    }
    rig.run(
        filler,
        rig.task(2).on(1).compute(1000),
        rig.task(3).on(2).compute(600).enqueue(rig.task(20).on(1)));

    assertThat(rig.stat("enqueues.delayed")).isOne();
    assertThat(rig.stat("enqueues.refused")).isZero();
  }

  @Test
  void aCoalescerSpillsOneBatchAtTheThreshold() {
    Rig below = runRoots(47);
    Rig at = runRoots(48);

    assertThat(below.stat("core_cycles.spill")).isZero();
    assertThat(at.stat("spills.coalescers")).isOne();
    assertThat(at.stat("spills.tasks")).isEqualTo(15);
    assertThat(at.stat("spills.splitters")).isOne();
    // Each moves 15 tasks at 5 cycles and an access each; then 15 and 10 cycles of their own.
    assertThat(at.stat("core_cycles.spill")).isEqualTo(2 * 15 * 6 + 25);
    assertThat(at.started).isEqualTo(at.committed());
  }

  @Test
  void rootsBeyondTheQueueStillStartInOrder() {
    Rig rig = runRoots(500);

    assertThat(rig.started).hasSize(500).isEqualTo(rig.committed());
  }

  @Test
  void anUnboundedQueueNeverSpills() {
    assertThat(runRoots(500, "tasks.queue_per_core=unbounded").stat("core_cycles.spill")).isZero();
  }

  private static Rig runRoots(int count, String... more) {
    List<String> settings = new ArrayList<>(List.of("cores=1", "zero_latency=true"));
    settings.addAll(List.of(more));
    Rig rig = new Rig(settings.toArray(String[]::new));
    List<ScriptedTask> roots = new ArrayList<>();
    for (int timestamp = count; timestamp > 0; timestamp--) {
      roots.add(rig.task(timestamp).compute(300));
    }
    rig.run(roots);
    return rig;
  }
}
