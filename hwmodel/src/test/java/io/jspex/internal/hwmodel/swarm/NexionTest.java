package io.jspex.internal.hwmodel.swarm;

import static io.jspex.internal.hwmodel.swarm.Rig.X;
import static io.jspex.internal.hwmodel.swarm.Rig.Y;
import static io.jspex.internal.hwmodel.swarm.Rig.Z;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.time.EventQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The worked examples of "Nexion: Enabling Concurrency on Architectures for Ordered Parallelism".
 */
class NexionTest {
  private static final int LONG = 20_000;

  private final Rig rig = nexion();
  private final RealmCounters counters = new RealmCounters(new Counters(), new EventQueue());
  private final EdgeGraph graph = new EdgeGraph(3, 4, counters);

  /** Each realm has one tile of four cores, or as many as there are for it. */
  private static Rig nexion(String... settings) {
    return new Rig(
        Stream.concat(
                Stream.of("cores=12", "cores_per_tile=4", "realms.max=3"), Stream.of(settings))
            .toArray(String[]::new));
  }

  private static ScriptedTask task(Rig rig, int realm, long timestamp) {
    return rig.task(realm + "," + timestamp, timestamp).inRealm(realm);
  }

  private ScriptedTask task(int realm, long timestamp) {
    return task(rig, realm, timestamp);
  }

  /** Keeps the later tasks of its realm from committing. */
  private ScriptedTask slowFirst(int realm) {
    return task(realm, 0).compute(LONG);
  }

  private static VirtualTime at(long timestamp) {
    VirtualTime time = new VirtualTime();
    time.set(timestamp, 0, 0);
    return time;
  }

  private boolean closesCycle(int from, long source, int to, long destination) {
    return graph.precedes(to, at(destination), from, at(source), EdgeGraph.Messages.FREE);
  }

  @Test
  void figure43AbortsThePreviousAccessorOfACycle() {
    rig.run(
        slowFirst(0),
        task(0, 15).store(X, 1),
        task(1, 2).compute(1000).load(X),
        task(1, 5).compute(2000).store(Y, 2),
        task(0, 10).compute(3000).store(Y, 3));

    assertThat(rig.aborted).containsExactly("1,5");
    assertThat(rig.stat("realms.aborts")).isOne();
    // The first edge, and then one for the second run of (1,5).
    assertThat(rig.stat("edges.added")).isEqualTo(2);
    assertThat(rig.committed()).containsExactly("0,0", "0,10", "0,15", "1,2", "1,5");
  }

  @Test
  void figure44FollowsEdgesThroughAThirdRealm() {
    rig.run(
        slowFirst(0),
        task(0, 31).store(X, 1),
        task(1, 15).compute(1000).load(X).store(Y, 1),
        task(2, 1).compute(2000).load(Y),
        task(2, 3).compute(3000).store(Z, 1),
        task(0, 20).compute(4000).store(Z, 2));

    assertThat(rig.aborted).containsExactly("2,3");
    assertThat(rig.stat("realms.search_messages")).isGreaterThanOrEqualTo(2 + 4);
  }

  @Test
  void figure47AbortsTheForeignReaderWithTheWriter() {
    rig.run(
        task(0, 1).compute(3000).store(Y, 1),
        task(0, 15).load(Y).store(X, 1),
        task(1, 2).compute(1000).load(X),
        task(2, 1).compute(1000).load(Z));

    assertThat(rig.aborted).containsExactly("1,2", "0,15");
  }

  @Test
  void figure48HoldsBackOnlyTheDestination() {
    rig.run(
        slowFirst(0),
        task(0, 4).store(X, 1),
        task(1, 1),
        task(1, 2).compute(1000).load(X),
        task(2, 9).compute(5000));

    assertThat(rig.committed()).containsExactly("1,1", "2,9", "0,0", "0,4", "1,2");
  }

  @Test
  void figure49PrunesOnlyEqualDestinations() {
    graph.add(0, at(3), 1, at(2));
    graph.add(0, at(3), 1, at(2));
    graph.add(0, at(15), 1, at(2));
    graph.add(0, at(10), 1, at(2));
    assertThat(counters.addedEdges.value()).isOne();
    assertThat(closesCycle(1, 2, 0, 15)).as("the later source was kept").isTrue();

    graph.add(0, at(10), 1, at(5));
    assertThat(counters.addedEdges.value()).isEqualTo(2);
    assertThat(counters.prunedEdges.value()).isEqualTo(3);
  }

  @Test
  void figure410DoesNotMergeEdges() {
    graph.add(0, at(15), 1, at(5));
    graph.add(0, at(10), 1, at(2));
    assertThat(closesCycle(1, 4, 0, 11)).isFalse();

    graph.add(0, at(15), 1, at(2));
    assertThat(closesCycle(1, 4, 0, 11)).isTrue();
  }

  @Test
  void theBoundSkipsOnlyLaterDestinations() {
    graph.add(0, at(15), 1, at(2));

    assertThat(graph.mayLeave(0, at(16))).isFalse();
    assertThat(graph.mayLeave(0, at(15))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0"})
  void anAccessStallsUntilAFullQueueHasASlot(int slots, long stalled) {
    Rig small = nexion("realms.edge_slots=" + slots);
    small.run(
        task(small, 0, 0).compute(LONG),
        task(small, 0, 4).store(X, 1).store(Y, 1),
        task(small, 1, 2).compute(1000).load(X),
        task(small, 1, 3).compute(2000).load(Y));

    assertThat(small.aborted).isEmpty();
    assertThat(small.stat("realms.shared_accesses")).isEqualTo(2);
    assertThat(small.stat("realms.stalled_accesses")).isEqualTo(stalled);
    assertThat(small.stat("stalls.edge_queue")).isBetween(stalled * (LONG - 2000), stalled * LONG);
  }

  @Test
  void theEarliestTasksOfTwoRealmsDoNotWaitForEachOther() {
    Rig small = nexion("realms.edge_slots=1");
    long w = Z + 64;
    small.run(
        task(small, 0, 1).compute(3000).load(Y),
        task(small, 0, 5).store(X, 1).store(w, 1),
        task(small, 0, 9).compute(1000).load(Z),
        task(small, 1, 1).compute(3000).load(w),
        task(small, 1, 5).store(Y, 1).store(Z, 1),
        task(small, 1, 9).compute(1000).load(X));

    assertThat(small.stat("realms.forced_accesses")).isPositive();
    assertThat(small.committed().get(0)).isEqualTo("0,1");
  }

  @Test
  void sixteenRealmsNeed960Slots() {
    assertThat(nexion("realms.max=16").stat("edges.bytes")).isEqualTo(15_360);
  }

  @Test
  void oneRealmIsSwarm() {
    Rig swarm = nexion("realms.max=1");
    swarm.run(new Generator(5).region(swarm));
    rig.run(new Generator(5).region(rig));

    assertThat(swarm.stat("tasks.aborted")).isPositive();
    assertThat(rig.chip.counters.snapshot()).containsAllEntriesOf(swarm.chip.counters.snapshot());
  }
}
