package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.memory.Mesh;
import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/**
 * The global virtual time (GVT) protocol of one realm. Every period the tiles report their earliest
 * unfinished task; when the minimum has come back from the arbiter, everything strictly before it
 * commits. Tasks in the network, in memory or rolling back count as idle: (timestamp, now, tile).
 */
final class Arbiter extends Event {
  /** A virtual time is 128 bits. */
  private static final int MESSAGE_BYTES = Mesh.CONTROL_BYTES + 16;

  private final SwarmMachine machine;
  private final Realm realm;
  private final EventQueue clock;
  private final VirtualTime gvt = new VirtualTime();
  private final AttemptBatch committing = new AttemptBatch();

  /** Reused in turn. All take equally long, so the next to be used is the oldest. */
  private final ObjectArrayList<Broadcast> broadcasts = new ObjectArrayList<>();

  private int oldest;
  private boolean unhindered;

  /** One minimum on its way back to the tiles. Several can be, if the period is short. */
  private final class Broadcast extends Event {
    final VirtualTime minimum = new VirtualTime();

    /** The task that set the minimum, unless that was a running one. */
    @Nullable QueuedTask waiting;

    /** Whether an edge from another realm set it instead. */
    boolean heldBack;

    @Override
    protected void fire() {
      receive(this);
    }
  }

  Arbiter(SwarmMachine machine, Realm realm) {
    this.realm = realm;
    this.machine = machine;
    clock = machine.chip.clock;
  }

  void start() {
    unhindered = true;
    gvt.set(Long.MIN_VALUE, 0, 0);
    clock.schedule(this, machine.settings.gvtPeriod());
  }

  /** Also recalls the broadcasts under way, which describe work that is about to be undone. */
  void stop() {
    clock.cancel(this);
    cancelBroadcasts();
  }

  /** Forgets every minimum so far, because work before it is about to be undone. */
  void recall() {
    cancelBroadcasts();
    gvt.set(Long.MIN_VALUE, 0, 0);
    if (!isScheduled()) {
      clock.schedule(this, machine.settings.gvtPeriod());
    }
  }

  private void cancelBroadcasts() {
    for (int i = 0; i < broadcasts.size(); i++) {
      clock.cancel(broadcasts.get(i));
    }
  }

  /** Whether, when last heard, the realm had an earliest task that no edge held back. */
  boolean isUnhindered() {
    return unhindered;
  }

  /** Whether nothing can abort the attempt any more, as far as its tile has heard. */
  boolean isGvtTask(Attempt attempt) {
    return !gvt.isBefore(attempt.time);
  }

  @Override
  protected void fire() {
    Broadcast broadcast = spareBroadcast();
    findMinimum(broadcast);
    Mesh mesh = machine.chip.mesh;
    int slowest = 0;
    for (Tile tile : realm.tiles) {
      int there = mesh.send(tile.id, realm.root, MESSAGE_BYTES, Traffic.GVT);
      int back = mesh.send(realm.root, tile.id, MESSAGE_BYTES, Traffic.GVT);
      slowest = Math.max(slowest, there + back);
    }
    machine.counters.gvtUpdates.increment();
    clock.schedule(broadcast, slowest);
    if (!broadcast.minimum.isLatest()) {
      clock.schedule(this, machine.settings.gvtPeriod());
    }
  }

  private Broadcast spareBroadcast() {
    if (broadcasts.isEmpty() || broadcasts.get(oldest).isScheduled()) {
      broadcasts.insert(oldest, new Broadcast());
    }
    Broadcast spare = broadcasts.get(oldest);
    oldest = (oldest + 1) % broadcasts.size();
    return spare;
  }

  private void findMinimum(Broadcast broadcast) {
    // Among equal timestamps an irrevocable task goes first, or it would wait for them all.
    QueuedTask waiting = realm.irrevocableTasks.earliest();
    for (Tile tile : realm.tiles) {
      QueuedTask task = tile.queue.earliest();
      if (task != null && (waiting == null || task.timestamp < waiting.timestamp)) {
        waiting = task;
      }
    }
    broadcast.waiting = waiting;
    if (waiting == null) {
      broadcast.minimum.setLatest();
    } else {
      broadcast.minimum.set(waiting.timestamp, clock.now(), 0);
    }
    for (Tile tile : realm.tiles) {
      for (Core core : tile.cores) {
        Attempt running = core.attempt();
        if (running != null && running.time.isBefore(broadcast.minimum)) {
          broadcast.minimum.set(running.time);
          broadcast.waiting = null;
        }
      }
    }
    VirtualTime held = machine.realms.earliestDestinationIn(realm);
    broadcast.heldBack = held != null && !broadcast.minimum.isBefore(held);
    if (held != null && broadcast.heldBack) {
      broadcast.minimum.set(held);
      broadcast.waiting = null;
    }
  }

  private void receive(Broadcast broadcast) {
    gvt.set(broadcast.minimum);
    unhindered = !broadcast.heldBack && !gvt.isLatest();
    for (Tile tile : realm.tiles) {
      tile.commits.collectBefore(gvt, committing);
    }
    committing.sort();
    boolean threw = false;
    for (int i = 0; i < committing.size() && !threw; i++) {
      Attempt attempt = committing.get(i);
      threw = attempt.threw;
      attempt.task.tile.commit(attempt);
    }
    committing.clear();
    if (threw || !machine.reportProgress()) {
      machine.abandon();
      return;
    }
    machine.realms.committedBefore(realm, gvt);
    if (broadcast.waiting != null) {
      unblock(broadcast.waiting);
    }
  }

  private void unblock(QueuedTask earliest) {
    if (earliest.heap == realm.irrevocableTasks) {
      machine.makeExclusive(earliest);
    } else if (earliest.heap != null) {
      earliest.tile.makeWayFor(earliest);
    }
  }
}
