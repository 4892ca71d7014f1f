package io.jspex.internal.hwmodel.chunks;

import com.carrotsearch.hppc.ObjectArrayDeque;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/**
 * Carries one packet at a time, first come, first served. A commit takes effect, all at once, as
 * its packet's last cycle ends.
 */
final class CommitBus extends Event {
  private final ChunkMachine machine;
  private final ObjectArrayDeque<Committer> waiting = new ObjectArrayDeque<>();

  /** Null if the packet on the bus has been withdrawn, or there is none. */
  private @Nullable Committer sender;

  private long cycles;

  CommitBus(ChunkMachine machine) {
    this.machine = machine;
  }

  void request(Committer committer) {
    waiting.addLast(committer);
    if (!isScheduled()) {
      grant();
    }
  }

  /** A packet that is on its way keeps the bus for its time. */
  @SuppressWarnings("ReferenceEquality")
  void withdraw(Committer committer) {
    if (sender == committer) {
      sender = null;
      return;
    }
    for (int left = waiting.size(); left > 0; left--) {
      Committer next = waiting.removeFirst();
      if (next != committer) {
        waiting.addLast(next);
      }
    }
  }

  private void grant() {
    Committer next = waiting.removeFirst();
    sender = next;
    ChunkSettings settings = machine.settings;
    cycles = settings.commitCycles() + (long) settings.lineCycles() * next.packet.lines.size();
    machine.chip.clock.schedule(this, cycles);
  }

  @Override
  protected void fire() {
    machine.counters.busCycles.add(cycles);
    Committer done = sender;
    sender = null;
    if (done != null) {
      done.commit();
    }
    if (!isScheduled() && !waiting.isEmpty()) {
      grant();
    }
  }
}
