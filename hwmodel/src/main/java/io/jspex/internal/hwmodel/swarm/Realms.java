package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Nexion: Swarm's tiles divided into realms with independent timestamps, which are ordered against
 * each other only where they share speculative data. From "Nexion: Enabling Concurrency on
 * Architectures for Ordered Parallelism", Durfee, 2022. With one realm this is Swarm.
 *
 * <p>A search and its insertion are atomic. Edges outlive an abort, because the caches' filters
 * rely on them. The thesis gives no mechanism for progress when edge queues are full: here the
 * earliest task of the lowest realm that no edge holds back aborts the foreign accessors instead of
 * stalling.
 */
@SuppressWarnings("ReferenceEquality")
final class Realms implements EdgeGraph.Messages {
  /** Two virtual times. */
  private static final int MESSAGE_BYTES = Mesh.CONTROL_BYTES + 32;

  /** In the thesis, whose edges join bare timestamps. */
  private static final long EDGE_BYTES = 16;

  final RealmCounters counters;

  /** Of the current region. */
  Realm[] all = {};

  private final SwarmMachine machine;
  private final Mesh mesh;
  private final int most;
  private final boolean instantSearch;
  private final AttemptBatch earlier = new AttemptBatch();
  private final ObjectArrayList<Core> stalled = new ObjectArrayList<>();
  private final ObjectArrayList<ObjectArrayList<Attempt>> victimsByRealm = new ObjectArrayList<>();
  private final EdgeGraph.Messages notices = (from, to) -> message(all[from].root, all[to].root);
  private int[] programRealms = {};
  private EdgeGraph graph;
  private long cycles;

  Realms(SwarmMachine machine) {
    this.machine = machine;
    Chip chip = machine.chip;
    mesh = chip.mesh;
    most = chip.settings.integer("realms.max");
    instantSearch = chip.settings.flag("realms.instant_search");
    counters = new RealmCounters(most > 1 ? chip.counters : new Counters(), chip.clock);
    graph = new EdgeGraph(1, 1, counters);
    int slots = chip.settings.limit("realms.edge_slots");
    if (most > 1 && slots != Integer.MAX_VALUE) {
      chip.counters.derive("edges.bytes", () -> EDGE_BYTES * slots * most * (most - 1));
    }
  }

  /** Shares the tiles out among the realms that a region's first tasks name. */
  void divide(List<? extends TaskDescriptor> roots) {
    IntHashSet named = new IntHashSet();
    for (TaskDescriptor root : roots) {
      named.add(root.realm());
    }
    programRealms = named.toArray();
    Arrays.sort(programRealms);
    Tile[] tiles = machine.tiles;
    all = new Realm[Math.max(1, Math.min(programRealms.length, Math.min(most, tiles.length)))];
    for (int id = 0; id < all.length; id++) {
      int from = id * tiles.length / all.length;
      int to = (id + 1) * tiles.length / all.length;
      all[id] = new Realm(machine, id, Arrays.copyOfRange(tiles, from, to));
    }
    while (victimsByRealm.size() < all.length) {
      victimsByRealm.add(new ObjectArrayList<>());
    }
    counters.mostRealms = Math.max(counters.mostRealms, all.length);
    graph = new EdgeGraph(all.length, machine.chip.settings.limit("realms.edge_slots"), counters);
  }

  /** Several of the program's realms may share one, in which their timestamps are merged. */
  Realm of(TaskDescriptor root) {
    return all.length == 1
        ? all[0]
        : all[Arrays.binarySearch(programRealms, root.realm()) % all.length];
  }

  /**
   * Orders an access after the foreign attempts that it meets, or adds to the victims those that
   * are already ordered after it. Returns the cycles that this takes, or that the core must stall.
   */
  long order(Attempt requester, AttemptBatch foreign, AttemptBatch victims) {
    Realm realm = requester.task.tile.realm;

    long spent = selectLater(requester, foreign, victims);
    counters.sharedAccesses.add(requester.awaitedRealm == null ? 1 : 0);
    Realm full = null;
    for (int i = 0; i < earlier.size(); i++) {
      Realm source = earlier.get(i).task.tile.realm;
      full = graph.hasRoom(source.id, realm.id, requester.time) ? full : source;
    }
    if (full != null && !mayForce(requester)) {
      counters.stalledAccesses.add(requester.awaitedRealm == null ? 1 : 0);
      requester.awaitedRealm = full;
      stalled.add(Objects.requireNonNull(requester.core));
      return Dependences.STALLED;
    }
    requester.awaitedRealm = null;
    if (full != null) {
      force(realm, victims);
      return spent;
    }
    long slowest = 0;
    for (int i = 0; i < earlier.size(); i++) {
      slowest = Math.max(slowest, record(earlier.get(i), requester));
    }
    return spent + slowest;
  }

  /** Adds the foreign attempts that come after one to the victims; returns the cycles taken. */
  long selectLater(Attempt attempt, AttemptBatch foreign, AttemptBatch victims) {
    Realm realm = attempt.task.tile.realm;
    cycles = 0;
    earlier.clear();
    for (int i = 0; i < foreign.size(); i++) {
      Attempt other = foreign.get(i);
      counters.checks.increment();
      boolean later = false;
      if (graph.mayLeave(realm.id, attempt.time)) {
        counters.searches.increment();
        search(attempt.task.tile.id, realm.root);
        later = graph.precedes(realm.id, attempt.time, other.task.tile.realm.id, other.time, this);
        search(realm.root, attempt.task.tile.id);
      }
      (later ? victims : earlier).add(other);
    }
    return cycles;
  }

  @Override
  public void send(int from, int to) {
    search(all[from].root, all[to].root);
  }

  private void search(int fromTile, int toTile) {
    counters.searchMessages.increment();
    cycles += instantSearch ? 0 : message(fromTile, toTile);
  }

  private int message(int fromTile, int toTile) {
    return mesh.send(fromTile, toTile, MESSAGE_BYTES, Traffic.CONFLICT);
  }

  /** The source realm's root keeps the edge, and says that it had a slot. */
  private long record(Attempt accessor, Attempt requester) {
    Realm source = accessor.task.tile.realm;
    Tile tile = requester.task.tile;
    if (graph.add(source.id, accessor.time, tile.realm.id, requester.time)) {
      for (Tile told : source.tiles) {
        message(source.root, told.id);
      }
    }
    return (long) message(tile.id, source.root)
        + mesh.send(source.root, tile.id, Mesh.CONTROL_BYTES, Traffic.CONFLICT);
  }

  private boolean mayForce(Attempt requester) {
    Realm realm = requester.task.tile.realm;
    for (int id = 0; id < realm.id; id++) {
      if (all[id].arbiter.isUnhindered()) {
        return false;
      }
    }
    VirtualTime held = graph.earliestDestinationIn(realm.id);
    return realm.arbiter.isGvtTask(requester) && (held == null || requester.time.isBefore(held));
  }

  private void force(Realm realm, AttemptBatch victims) {
    counters.forcedAborts.increment();
    for (int i = 0; i < earlier.size(); i++) {
      victims.add(earlier.get(i));
    }
    for (Realm other : all) {
      if (other != realm) {
        // No edge announced these aborts, so a victim may be on the point of committing.
        other.arbiter.recall();
      }
    }
  }

  @Nullable VirtualTime earliestDestinationIn(Realm realm) {
    return all.length == 1 ? null : graph.earliestDestinationIn(realm.id);
  }

  /** A realm has committed everything before a time. */
  void committedBefore(Realm realm, VirtualTime time) {
    if (all.length == 1) {
      return;
    }
    boolean freed = graph.deleteBefore(realm.id, time, notices) > 0;
    int kept = 0;
    for (int i = 0; i < stalled.size(); i++) {
      Core core = stalled.get(i);
      Attempt waiting = core.attempt();
      if (waiting == null || !core.awaitsEdgeSlot()) {
        continue;
      }
      if ((freed && waiting.awaitedRealm == realm)
          || (waiting.task.tile.realm == realm && mayForce(waiting))) {
        machine.chip.clock.schedule(core, 1);
      } else {
        stalled.set(kept++, core);
      }
    }
    stalled.resize(kept);
  }

  /** For when every attempt has been undone. */
  void forgetEdges() {
    VirtualTime end = new VirtualTime();
    end.setLatest();
    for (Realm realm : all) {
      graph.deleteBefore(realm.id, end, EdgeGraph.Messages.FREE);
    }
  }

  /** Rearranges victims, which are sorted by time, so that each follows all that precede it. */
  void sortAcrossRealms(AttemptBatch victims) {
    if (all.length == 1) {
      return;
    }
    int count = victims.size();
    for (int i = 0; i < count; i++) {
      victimsByRealm.get(victims.get(i).task.tile.realm.id).add(victims.get(i));
    }
    for (int place = count - 1; place >= 0; place--) {
      int realm = 0;
      while (!hasLastVictim(realm)) {
        realm++;
      }
      victims.put(place, victimsByRealm.get(realm).removeLast());
    }
  }

  private boolean hasLastVictim(int realm) {
    ObjectArrayList<Attempt> own = victimsByRealm.get(realm);
    for (int other = 0; other < all.length && !own.isEmpty(); other++) {
      ObjectArrayList<Attempt> theirs = victimsByRealm.get(other);
      if (other != realm
          && !theirs.isEmpty()
          && graph.precedes(
              realm,
              own.get(own.size() - 1).time,
              other,
              theirs.get(theirs.size() - 1).time,
              EdgeGraph.Messages.FREE)) {
        return false;
      }
    }
    return !own.isEmpty();
  }
}
