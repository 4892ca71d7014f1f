package io.jspex.internal.hwmodel.swarm;

import static io.jspex.internal.hwmodel.swarm.Rig.X;
import static io.jspex.internal.hwmodel.swarm.Rig.Y;
import static io.jspex.internal.hwmodel.swarm.Rig.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The worked examples of "Chronos: Efficient Speculative Parallelism for Accelerators", and its
 * rules.
 */
class ChronosTest {
  private static final int LONG = 2000;

  @Test
  void figure1AbortsOnlyTheLaterToggleOfTheSameGate() {
    Rig rig = Rig.chronos();
    ScriptedTask o1 =
        rig.task("O1", 1)
            .on(0)
            .enqueue(rig.task("A4", 4).on(2).compute(2 * LONG))
            .enqueue(rig.task("X6", 6).on(3));
    ScriptedTask n2 =
        rig.task("N2", 2)
            .on(1)
            .compute(LONG)
            .enqueue(rig.task("X3", 3).on(3))
            .enqueue(rig.task("A5", 5).on(2));
    rig.run(o1, n2);

    assertThat(rig.aborted).containsExactly("X6");
    assertThat(rig.started).containsSubsequence("X6", "X3", "X6");
    assertThat(rig.committed()).containsExactly("O1", "N2", "X3", "A4", "A5", "X6");
  }

  @Test
  void figure6RequeuesTheTaskAndDiscardsItsChild() {
    Rig rig = Rig.chronos();
    rig.run(
        rig.task(0).on(0).compute(LONG).enqueue(rig.task(10).on(1)),
        rig.task(15).on(1).enqueue(rig.task(25).on(2)),
        rig.task(20).on(3));

    assertThat(rig.aborted).containsExactly("25", "15");
    assertThat(rig.stat("aborts.object")).isOne();
    assertThat(rig.stat("tasks.discarded")).isOne();
  }

  @Test
  void figure3RefusesATransferUntilTheEarlierDepositArrives() {
    Rig rig = Rig.chronos();
    long w = Z + 64;
    rig.memory.putAll(Map.of(w, 100L, X, 1500L, Y, 200L, Z, 400L));
    ScriptedTask last = transfer(rig, 20, Z, Y, 600, 0);
    rig.run(transfer(rig, 0, w, Y, 50, 0), transfer(rig, 10, X, Z, 300, LONG), last);

    assertThat(rig.memory).isEqualTo(Map.of(w, 50L, X, 1200L, Y, 850L, Z, 100L));
    assertThat(rig.aborted).containsExactly("20");
    assertThat(rig.loadsOf(last)).startsWith(700L);
  }

  private static ScriptedTask transfer(
      Rig rig, long time, long from, long to, long sum, int delay) {
    return rig.task(time)
        .withHint(from)
        .compute(delay)
        .returnIf(from, balance -> balance < sum)
        .update(from, balance -> balance - sum)
        .enqueue(rig.task(time + 1).withHint(to).update(to, balance -> balance + sum));
  }

  @Test
  void laterTasksOfAnObjectAreUndoneInReverse() {
    Rig rig = Rig.chronos();
    rig.memory.put(X, 1L);
    rig.run(
        rig.task(0).on(0).compute(LONG).enqueue(rig.task(10).on(1).update(X, v -> v + 4)),
        rig.task(20).on(1).update(X, v -> 2 * v),
        rig.task(30).on(1).update(X, v -> v + 3));

    assertThat(rig.aborted).containsExactly("30", "20");
    assertThat(rig.memory).containsEntry(X, 13L);
  }

  @Test
  void theEarliestTaskTakesTheLatestOnesCommitSlot() {
    Rig rig = Rig.chronos("cores=2", "chronos.commit_queue=2");
    long other = rig.hintFor(1, rig.hintFor(1) + 1);
    rig.run(
        rig.task(0).on(0).compute(LONG).enqueue(rig.task(10).withHint(rig.hintFor(1, other + 1))),
        rig.task(20).on(1),
        rig.task(30).withHint(other));

    assertThat(rig.aborted).containsExactly("30");
    assertThat(rig.stat("aborts.commit_queue")).isOne();
    assertThat(rig.stat("stalls.commit_queue")).isBetween(1L, 3 * 32L);
  }

  @Test
  void readersOfOneObjectConflictAndWritersOfOneLineDoNot() {
    Rig readers = Rig.chronos();
    readers.run(
        readers.task(0).on(0).compute(LONG).enqueue(readers.task(5).on(1).load(X)),
        readers.task(9).on(1).load(X));
    Rig writers = Rig.chronos();
    writers.run(
        writers.task(5).on(0).compute(LONG).store(X, 1), writers.task(9).on(1).store(X + 8, 2));

    assertThat(readers.aborted).containsExactly("9");
    assertThat(writers.aborted).isEmpty();
  }

  @Test
  void aTaskWhoseObjectIsBusyStepsAside() {
    Rig rig = Rig.chronos("cores=2", "cores_per_tile=2");
    rig.run(
        rig.task(1).withHint(7).compute(LONG), rig.task(2).withHint(7), rig.task(3).withHint(8));

    assertThat(rig.started).containsExactly("1", "3", "2");
  }

  @Test
  void aRunningTaskIsInterrupted() {
    Rig rig = Rig.chronos("cores=3", "cores_per_tile=3");
    rig.run(
        rig.task(0).withHint(1).compute(100).enqueue(rig.task(5).withHint(7)),
        rig.task(9).withHint(7).compute(LONG));

    assertThat(rig.started).containsExactly("0", "9", "5", "9");
    assertThat(rig.stat("core_cycles.aborted")).isBetween(100L, 120L);
  }

  @ParameterizedTest
  @CsvSource({"no-rollback, 3 9 5", "non-speculative, 9 3 5"})
  void withoutRollbackNothingAborts(String mode, String order) {
    Rig rig = Rig.chronos("chronos.mode=" + mode);
    rig.run(
        rig.task(9).on(1).update(X, v -> v + 9),
        rig.task(3).on(1).update(X, v -> v + 3),
        rig.task(0).on(0).compute(LONG).enqueue(rig.task(5).on(1).update(X, v -> v + 5)));

    assertThat(rig.committed().stream().filter(name -> !name.equals("0")))
        .containsExactly(order.split(" "));
    assertThat(rig.aborted).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1"})
  void contextsOfOneElementShareItsPort(int contexts, long waited) {
    Rig rig = Rig.chronos("cores=2", "cores_per_tile=2", "chronos.contexts=" + contexts);
    // They are dispatched a cycle apart.
    rig.run(rig.task(1).withHint(1).compute(1).load(X), rig.task(2).withHint(2).load(Y));

    assertThat(rig.stat("port.wait_cycles")).isEqualTo(waited);
  }

  @ParameterizedTest
  @CsvSource({"16, 0", "2, 7"})
  void aParentWaitsOnlyWhenTheSendBufferIsFull(int slots, long atLeast) {
    Rig rig = Rig.chronos("chronos.send_buffer=" + slots);
    ScriptedTask parent = rig.task(1).on(0);
    for (int child = 0; child < 4; child++) {
      parent.enqueue(rig.task(2 + child).on(1));
    }
    rig.run(parent);

    assertThat(rig.stat("stalls.send_buffer")).isBetween(atLeast, 3 * atLeast);
  }

  @Test
  void theCheckerNamesBothLinesOfAWordThatTwoObjectsShare() {
    Rig rig = Rig.chronos();
    ScriptedTask writer = rig.task(1).withHint(4).load(Y).store(X, 1);
    ScriptedTask reader = rig.task(2).compute(LONG).load(Y).load(X);
    rig.machine.runTasks(new ArrayList<>(List.of(writer, reader)), (committed, waiting) -> true);

    assertThat(rig.machine.fault(site -> "line " + site))
        .startsWith(
            "line %d: a task without a hint reads word %d, which a task with hint 4 wrote at line %d."
                .formatted(reader.siteOf(2), X, writer.siteOf(1)));
    assertThat(rig.committed()).doesNotContain("2");
  }

  @Test
  void theCheckerRemembersAReaderOtherThanTheFirst() {
    Rig rig = Rig.chronos();
    ScriptedTask second = rig.task(2).on(1).compute(100).load(X);
    rig.machine.runTasks(
        new ArrayList<>(List.of(rig.task(1).on(0).load(X).compute(LONG).store(X, 1), second)),
        (committed, waiting) -> true);

    assertThat(rig.machine.fault(site -> "line " + site))
        .contains("hint " + second.hint() + " read at line " + second.siteOf(1));
  }
}
