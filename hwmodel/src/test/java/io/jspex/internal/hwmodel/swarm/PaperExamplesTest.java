package io.jspex.internal.hwmodel.swarm;

import static io.jspex.internal.hwmodel.swarm.Rig.X;
import static io.jspex.internal.hwmodel.swarm.Rig.Y;
import static io.jspex.internal.hwmodel.swarm.Rig.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The worked examples of "A Scalable Architecture for Ordered Parallelism". */
class PaperExamplesTest {
  @Test
  void figure3AbortsTheConflictingTaskAndItsChildOnly() {
    Rig rig = new Rig();
    rig.run(
        rig.task(30).on(0).compute(2000).enqueue(rig.task(35).on(0).load(X)),
        rig.task(40).on(1).store(X, 1).enqueue(rig.task(51).on(2)),
        rig.task(42).on(3).store(Y, 1));

    assertThat(rig.aborted).containsExactly("51", "40");
    assertThat(rig.committed()).containsExactly("30", "35", "40", "42", "51");
    assertThat(rig.stat("aborts.parent")).isOne();
    assertThat(rig.stat("tasks.discarded")).isOne();
  }

  @Test
  void figure10AbortsDescendantsAndReadersButSparesTheIndependentTask() {
    Rig rig = new Rig();
    ScriptedTask d = rig.task("D", 4).on(2).enqueue(rig.task("E", 5).on(3));
    rig.run(
        rig.task("earliest", 0).on(0).compute(2000).store(Z, 1),
        rig.task("A", 1).on(1).load(Z).store(X, 7).enqueue(d),
        rig.task("B", 2).on(2).load(Y),
        rig.task("C", 3).on(3).compute(800).load(X));

    assertThat(rig.aborted).startsWith("E", "D", "C", "A").doesNotContain("B");
    assertThat(rig.stat("aborts.parent")).isEqualTo(2);
  }

  @Test
  void section44ClearsTheL1ForAnEarlierTask() {
    Rig rig = new Rig();
    ScriptedTask one = rig.task(1).on(2).load(X);
    rig.run(
        rig.task(0).on(0).compute(2000).enqueue(one),
        rig.task(2).on(1).store(X, 7),
        rig.task(3).on(2).compute(500).load(X));

    assertThat(rig.stat("l1d.flushes")).isOne();
    assertThat(rig.stat("checks.canary")).isOne();
    assertThat(rig.aborted).containsExactly("3", "2");
    assertThat(rig.loadsOf(one)).containsExactly(0L);
  }

  @Test
  void section46CommitsOnlyWhatIsStrictlyBeforeTheGvt() {
    Rig rig = new Rig();
    Attempt before = finished(rig, 98, 549, 3);
    finished(rig, 98, 550, 1);
    finished(rig, 98, 550, 2);

    assertThat(committedBy(rig, 80, 100, 2)).isEmpty();
    assertThat(committedBy(rig, 98, 550, 1)).containsExactly(before);
  }

  private static Attempt finished(Rig rig, long timestamp, long cycle, int tile) {
    ScriptedTask task = rig.task(timestamp).on(tile);
    Attempt attempt =
        new Attempt(rig.machine.enqueuer.place(task, rig.machine.realms.all[0]), task.start());
    attempt.time.set(timestamp, cycle, tile);
    rig.machine.tiles[tile].commits.add(attempt);
    return attempt;
  }

  private static List<Attempt> committedBy(Rig rig, long timestamp, long cycle, int tileId) {
    VirtualTime gvt = new VirtualTime();
    gvt.set(timestamp, cycle, tileId);
    AttemptBatch batch = new AttemptBatch();
    for (Tile tile : rig.machine.tiles) {
      tile.commits.collectBefore(gvt, batch);
    }
    List<Attempt> attempts = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      attempts.add(batch.get(i));
    }
    return attempts;
  }

  @Test
  void section47AnEarlierFinisherTakesTheLatestCommitSlot() {
    Rig rig = finishBehindTwentyAndThirty(10);

    assertThat(rig.aborted).containsExactly("30");
    assertThat(rig.stat("aborts.commit_queue")).isOne();
  }

  @Test
  void section47ALaterFinisherStalls() {
    Rig rig = finishBehindTwentyAndThirty(40);

    assertThat(rig.aborted).isEmpty();
    assertThat(rig.stat("stalls.commit_queue")).isBetween(2900L, 3300L);
  }

  private static Rig finishBehindTwentyAndThirty(long timestamp) {
    Rig rig = new Rig("tasks.commit_queue_per_core=2");
    rig.run(
        rig.task(0).on(0).compute(1000).enqueue(rig.task(timestamp).on(1)).compute(3000),
        rig.task(20).on(1),
        rig.task(30).on(1));
    return rig;
  }

  @Test
  void figure1VisitsEachNodeAtItsShortestDistance() {
    Rig rig = new Rig();
    ScriptedTask c = visit(rig, "C", 2, Z).enqueue(visit(rig, "B", 4, Y));
    rig.run(visit(rig, "A", 0, X).enqueue(c).enqueue(visit(rig, "B", 3, Y)));

    assertThat(rig.committed()).containsExactly("A0", "C2", "B3", "B4");
    assertThat(rig.memory).containsEntry(Y, visitedAt(3));
  }

  private static ScriptedTask visit(Rig rig, String node, long distance, long word) {
    return rig.task(node + distance, distance).returnIfOdd(word).store(word, visitedAt(distance));
  }

  private static long visitedAt(long distance) {
    return 2 * distance + 1;
  }
}
