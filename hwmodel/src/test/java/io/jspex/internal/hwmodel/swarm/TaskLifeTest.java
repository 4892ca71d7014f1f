package io.jspex.internal.hwmodel.swarm;

import static io.jspex.internal.hwmodel.swarm.Rig.X;
import static io.jspex.internal.hwmodel.swarm.Rig.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.ops.OpSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TaskLifeTest {
  @Test
  void zeroLatencyLeavesOnlyInstructionsAndFixedCosts() {
    Rig rig = new Rig("zero_latency=true");
    rig.run(rig.task(1).compute(10).load(X).store(Y, 1).allocate(16).enqueue(rig.task(2)));

    assertThat(rig.stat("instructions")).isEqualTo(16);
    // Two dequeues, two finishes and an enqueue at 5 cycles, and an allocation at 30.
    assertThat(rig.stat("core_cycles.committed")).isEqualTo(16 + 5 * 5 + 30);
  }

  @Test
  void accessesPayTheLatenciesOfTable3() {
    Rig rig = new Rig("cores=1");
    rig.run(rig.task(1).load(X).load(X).store(X, 1));

    int miss = 2 + 7 + 5 + 9 + 120;
    int hit = 2;
    int store = 2 + 7 + 5;
    assertThat(rig.stat("core_cycles.committed")).isEqualTo(5 + miss + hit + store + 1 + 5);
  }

  @Test
  void theCyclesOfAnAbortedAttemptAreNotCommitted() {
    Rig rig = new Rig("zero_latency=true");
    rig.run(rig.task(1).on(0).compute(900).store(X, 1), rig.task(2).on(1).load(X).compute(100));

    assertThat(rig.stat("core_cycles.aborted")).isEqualTo(112);
    assertThat(rig.stat("core_cycles.committed")).isEqualTo(912 + 112);
    assertThat(rig.stat("instructions.aborted")).isEqualTo(102);
  }

  @Test
  void onlyChildrenBeyondEightNeedSpawners() {
    assertThat(spawnersFor(8)).isZero();
    assertThat(spawnersFor(9)).isOne();
    assertThat(spawnersFor(7 + 64)).isEqualTo(1 + 8);
  }

  private static long spawnersFor(int children) {
    Rig rig = new Rig();
    ScriptedTask parent = rig.task(0);
    for (int timestamp = children; timestamp > 0; timestamp--) {
      parent.enqueue(rig.task(timestamp));
    }
    rig.run(parent);
    return rig.stat("spawners.committed");
  }

  @Test
  void argumentsBeyondThreeWordsGoThroughMemory() {
    assertThat(argumentAccesses(3)).isZero();
    // One word of the descriptor becomes a pointer, so two are written and then read.
    assertThat(argumentAccesses(4)).isEqualTo(4);
  }

  private static long argumentAccesses(int words) {
    Rig rig = new Rig();
    rig.run(rig.task(0).enqueue(rig.task(1).withArguments(words)));
    return rig.stat("l1d.accesses.misc");
  }

  @Test
  void equalHintsMeetInOneTileUnlessPlacementIsRandom() {
    assertThat(enqueueTraffic("hints")).isZero();
    assertThat(enqueueTraffic("random")).isPositive();
  }

  private static long enqueueTraffic(String placement) {
    Rig rig = new Rig("tasks.placement=" + placement);
    ScriptedTask chain = rig.task(20).withHint(42);
    for (int timestamp = 19; timestamp > 0; timestamp--) {
      chain = rig.task(timestamp).withHint(42).enqueue(chain);
    }
    rig.run(chain);
    return rig.stat("traffic.enqueue");
  }

  @Test
  void aChildFollowsItsParentEvenWhenNothingTakesTime() {
    Rig rig = new Rig("zero_latency=true", "tasks.dequeue_cycles=0");
    // In one cycle, the lower tile would get the earlier virtual time.
    rig.run(rig.task("parent", 1).on(3).enqueue(rig.task("child", 1).on(0), 0));

    assertThat(rig.committed()).containsExactly("parent", "child");
  }

  @Test
  void anIrrevocableTaskRunsOnceInOrderAndAlone() {
    Rig rig = new Rig();
    rig.run(
        rig.task(1).on(0).compute(1000),
        rig.task(2).on(1).print().compute(500).enqueue(rig.task(3)),
        rig.task(4).on(2));

    assertThat(rig.committed()).containsExactly("1", "2", "3", "4");
    assertThat(rig.aborted).containsExactly("2", "4");
    assertThat(rig.stat("tasks.irrevocable")).isOne();
    assertThat(rig.stat("stalls.irrevocable")).isEqualTo(3 * (5 + 503 + 5 + 5));
  }

  @Test
  void aTaskThatIsLostThreeTimesRunsIrrevocably() {
    Rig rig = new Rig();
    rig.run(rig.task(1).getLost(2));
    assertThat(rig.stat("tasks.irrevocable")).isZero();

    rig.run(rig.task(1).getLost(100));
    assertThat(rig.stat("tasks.irrevocable")).isOne();
    assertThat(rig.stat("aborts.emulation")).isEqualTo(2 + 3);
  }

  @Test
  void anExceptionCommitsItsTaskAndUndoesLaterOnes() {
    Rig rig = new Rig();
    rig.run(rig.task(1).on(0).store(X, 1).compute(900).fail(), rig.task(2).on(1).store(Y, 1));

    assertThat(rig.memory).isEqualTo(Map.of(X, 1L));
    assertThat(rig.stat("aborts.exception")).isOne();
  }

  @Test
  void anExceptionFromStaleDataNeverSurfaces() {
    Rig rig = new Rig();
    rig.run(
        rig.task(1).on(0).compute(900).store(X, 1),
        rig.task(2).on(1).returnIfOdd(X).fail(),
        rig.task(3));

    assertThat(rig.committed()).containsExactly("1", "2", "3");
  }

  @Test
  void aMonitorThatStopsTheRunIsNotAskedAgain() {
    Rig rig = new Rig("gvt.period=1");
    List<Long> reports = new ArrayList<>();
    rig.machine.runTasks(
        new ArrayList<>(List.of(rig.task(1).store(X, 1).compute(900))),
        (committed, waiting) -> !reports.add(waiting));

    assertThat(reports).containsExactly(1L);
    assertThat(rig.memory).isEmpty();
  }

  @Test
  void serialCodeCommitsOnOneCoreWhileTheOthersStall() {
    Rig rig = new Rig();
    OpSink sink = rig.machine.beginSerial();
    sink.execute(100);
    rig.machine.endSerial();

    assertThat(rig.stat("core_cycles.committed")).isEqualTo(100);
    assertThat(rig.stat("stalls.no_task")).isEqualTo(300);
  }
}
