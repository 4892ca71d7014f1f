package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;

/**
 * Looks after a thread's oldest chunk: commits it once it has finished, or if it is a spin, runs it
 * again when its line has been written, and limits how long it lasts.
 */
final class Committer extends Event {
  private static final long NOT_SPINNING = -1;

  final Packet packet;

  private final ChunkMachine machine;
  private final ChunkCore core;
  private final AccessQueues queues;
  private final EventQueue clock;
  private boolean wantsBus;
  private long spinningSince = NOT_SPINNING;

  Committer(ChunkMachine machine, ChunkCore core, AccessQueues queues) {
    this.machine = machine;
    this.core = core;
    this.queues = queues;
    clock = machine.chip.clock;
    packet = new Packet(machine);
  }

  /** After anything that may have changed the oldest chunk. */
  void review() {
    if (queues.size() == 0 || wantsBus) {
      return;
    }
    Chunk oldest = queues.get(0);
    if (oldest.awaits != null) {
      spinningSince = spinningSince == NOT_SPINNING ? clock.now() : spinningSince;
      wakeAt(oldest.stale ? 0 : spinningSince + machine.settings.spinCycles());
    } else if (oldest.cut != null && !isScheduled()) {
      wakeAt(oldest.finish);
    }
  }

  private void wakeAt(long cycle) {
    clock.schedule(this, cycle > clock.now() ? cycle - clock.now() : 0);
  }

  /** The oldest chunk is about to be discarded. */
  void withdraw() {
    clock.cancel(this);
    if (wantsBus) {
      wantsBus = false;
      machine.bus.withdraw(this);
    }
  }

  void forgetSpin() {
    spinningSince = NOT_SPINNING;
  }

  @Override
  protected void fire() {
    Chunk oldest = queues.get(0);
    if (oldest.awaits == null) {
      packet.fill(oldest);
      if (packet.stores.size == 0) {
        commit();
      } else {
        wantsBus = true;
        machine.bus.request(this);
      }
    } else if (oldest.stale) {
      recheck(oldest);
    } else {
      timeOut(oldest);
    }
  }

  void commit() {
    wantsBus = false;
    forgetSpin();
    Chunk chunk = queues.get(0);
    AccessList stores = packet.stores;
    Fills fills = machine.fillsOf(core.thread);
    for (int i = 0; i < packet.lines.size(); i++) {
      int store = packet.lines.get(i);
      fills.access(
          stores.addresses[store], stores.bytes[store], true, stores.sites[store], clock.now());
    }
    machine.snooper.broadcast(packet, core);
    machine.counters.committed(core.thread.core(), chunk, packet);
    core.body.commit(chunk.slot, chunk.instructions);
    queues.removeOldest();
    review();
    core.committed();
  }

  private void recheck(Chunk gate) {
    gate.stale = false;
    gate.clearLoads();
    queues.rerun = gate;
    ChunkBody.Recheck outcome = core.body.recheck(gate.slot);
    queues.rerun = null;
    machine.counters.spun(gate.instructions);
    gate.instructions = core.body.executed();
    if (outcome == ChunkBody.Recheck.ELSEWHERE) {
      core.rollBack(0, Rollback.BARRIER, gate.site);
      return;
    } else if (outcome == ChunkBody.Recheck.OPEN) {
      gate.awaits = null;
      gate.finish = (gate.finish > clock.now() ? gate.finish : clock.now()) + gate.instructions;
      machine.counters.barriersOpened.increment();
      for (int age = 1; age < queues.size(); age++) {
        queues.get(age).earlyInstructions = queues.get(age).instructions;
      }
      core.wake();
    }
    review();
  }

  /** A store that no hook sees is never snooped, so a spin also has to look now and then. */
  private void timeOut(Chunk spin) {
    forgetSpin();
    if (spin.awaits == Activity.LOCK) {
      core.giveUp(Halt.LOCK);
    } else if (machine.cores.scheduler.isCoreWanted()) {
      core.giveUp(Halt.PREEMPTED);
    } else {
      core.awaitedLineWritten(spin);
      // The world outside the machine is heard only between turns.
      machine.cores.scheduler.resumeAtOnce(core.thread);
    }
  }
}
