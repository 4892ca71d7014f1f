package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.time.Event;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A blocking core that executes one instruction a cycle. As an event, it performs its attempt's
 * next op. An access takes effect at once, and the core then waits out its latency.
 */
final class Core extends Event {
  /** After this many aborts by the engine a task runs irrevocably, so that it surely ends. */
  private static final int MAX_EMULATION_ABORTS = 3;

  private enum State {
    IDLE,
    RUNNING,
    /** Backing off, after an enqueue was refused. */
    REFUSED,
    AWAITING_SEND_SLOT,
    AWAITING_EDGE_SLOT,
    /** Executing the finish instruction. */
    FINISHING,
    AWAITING_COMMIT_SLOT,
    ROLLING_BACK,
    SPILLING,
    /** Running an irrevocable task or serial code. */
    DIRECT
  }

  final int id;

  private final SwarmMachine machine;
  private final Tile tile;
  private final Chip chip;
  private final SwarmSettings settings;
  private final SwarmCounters counters;

  /** Children from the last that the hardware could track; a spawner takes them at the finish. */
  private final List<TaskDescriptor> heldChildren = new ArrayList<>();

  /** Without rollback a child could commit, so it is sent only once its parent cannot be undone. */
  private final ObjectArrayList<QueuedTask> postponedChildren = new ObjectArrayList<>();

  private State state = State.IDLE;
  private long chargedUntil;
  private @Nullable Attempt attempt;
  private Op op = Op.FINISH;
  private @Nullable QueuedTask unsentChild;
  private int refusals;

  /** What the enqueue in progress costs, once it is accepted. */
  private long unpaidCycles;

  Core(SwarmMachine machine, Tile tile, int id) {
    this.machine = machine;
    this.tile = tile;
    this.id = id;
    chip = machine.chip;
    settings = machine.settings;
    counters = machine.counters;
  }

  @Nullable Attempt attempt() {
    return attempt;
  }

  boolean isIdle() {
    return state == State.IDLE;
  }

  boolean isStalled() {
    return state == State.REFUSED
        || state == State.AWAITING_COMMIT_SLOT
        || state == State.AWAITING_EDGE_SLOT;
  }

  boolean awaitsEdgeSlot() {
    return state == State.AWAITING_EDGE_SLOT && !isScheduled();
  }

  /** Stalled, and not yet told of a free slot. */
  boolean awaitsCommitSlot() {
    return state == State.AWAITING_COMMIT_SLOT && !isScheduled();
  }

  void start(Attempt started) {
    enter(State.RUNNING);
    attempt = started;
    started.core = this;
    long wait = machine.dependences.opened(started, id);
    chip.addresses.startLine(id);
    long arguments = machine.enqueuer.moveArguments(started.task, id, false);
    op = started.execution.next();
    long delay = wait + settings.dequeueCycles() + arguments + started.execution.instructions();
    // A child dispatched in its parent's own cycle could get the earlier virtual time.
    chip.clock.schedule(this, Math.max(1, delay));
  }

  void spill(long cycles) {
    enter(State.SPILLING);
    chip.clock.schedule(this, cycles);
  }

  void rollBack(Attempt victim) {
    enter(State.ROLLING_BACK);
    release(victim);
    chip.clock.schedule(this, victim.rollbackCycles);
  }

  void beginDirect() {
    enter(State.DIRECT);
  }

  void endDirect() {
    enter(State.IDLE);
  }

  @Override
  protected void fire() {
    Attempt running = attempt;
    if (running == null) {
      enter(State.IDLE);
      tile.wake();
    } else if (state == State.RUNNING) {
      perform(running);
    } else if (state == State.AWAITING_EDGE_SLOT) {
      enter(State.RUNNING);
      access(running, op == Op.STORE);
    } else if (unsentChild != null) {
      send(running, unsentChild);
    } else {
      takeCommitSlot(running);
    }
  }

  private void fetchOp(Attempt running, long delay) {
    Op next = running.execution.next();
    // Storing a reference pays a write barrier, and most ops are like the one before.
    if (next != op) {
      op = next;
    }
    chip.clock.schedule(this, delay + running.execution.instructions());
  }

  private void perform(Attempt running) {
    Execution execution = running.execution;
    running.instructions += execution.instructions();
    chip.instructions.add(execution.instructions());
    // A switch calls Enum.ordinal, which carries a hook, so the commonest op goes round it.
    if (op == Op.LOAD) {
      access(running, false);
      return;
    }
    switch (op) {
      case COMPUTE -> fetchOp(running, 0);
      case LOAD, STORE -> access(running, op == Op.STORE);
      case ALLOCATE -> {
        chip.allocations.increment();
        long address = chip.addresses.allocate(id, execution.size());
        execution.place(address);
        machine.dependences.allocated(running, address, execution.size());
        fetchOp(running, chip.allocationCycles);
      }
      case ENQUEUE -> enqueue(running, execution.child());
      case FINISH -> finishBody(running);
      case THROW -> {
        running.threw = true;
        finish(0);
      }
      case IRREVOCABLE -> {
        running.task.mustRunIrrevocably = true;
        running.task.irrevocableSite = execution.site();
        machine.aborter.abort(running, AbortCause.IRREVOCABLE);
      }
      case LOST -> {
        running.task.mustRunIrrevocably = ++running.task.emulationAborts >= MAX_EMULATION_ABORTS;
        running.task.irrevocableSite = running.task.descriptor().site();
        machine.aborter.abort(running, AbortCause.EMULATION);
      }
      default -> throw new IllegalStateException("a task has no op " + op);
    }
  }

  private void access(Attempt running, boolean write) {
    Execution execution = running.execution;
    int site = execution.site();
    long address = execution.address();
    chip.counters.chargeTo(site);
    long stall =
        machine.dependences.access(running, id, address, (int) execution.size(), write, site);
    chip.accesses.add(stall == Dependences.STALLED ? 0 : 1);
    chip.counters.chargeTo(Counters.NO_SITE);
    if (stall == Dependences.STALLED) {
      enter(State.AWAITING_EDGE_SLOT);
      return;
    }
    execution.retire();
    fetchOp(running, stall);
  }

  private void enqueue(Attempt running, TaskDescriptor child) {
    if (running.children.size() < settings.maxChildren() - 1) {
      sendNew(running, child);
    } else {
      heldChildren.add(child);
      fetchOp(running, settings.enqueueCycles());
    }
  }

  private void finishBody(Attempt running) {
    if (heldChildren.isEmpty()) {
      finish(0);
    } else {
      sendNew(running, Spawner.covering(heldChildren, settings.maxChildren()));
    }
  }

  private void sendNew(Attempt running, TaskDescriptor descriptor) {
    QueuedTask child = machine.enqueuer.place(descriptor, tile.realm);
    // A lone held child has paid for its enqueue already.
    boolean paid = op == Op.FINISH && heldChildren.size() == 1;
    refusals = 0;
    long arguments = machine.enqueuer.moveArguments(child, id, true);
    unpaidCycles = arguments + (paid ? 0 : settings.enqueueCycles());
    send(running, child);
  }

  private void send(Attempt running, QueuedTask child) {
    boolean earliest = tile.realm.arbiter.isGvtTask(running);
    long wait = tile.sendBuffer.waitFor(earliest);
    if (wait > 0) {
      stallSend(child, State.AWAITING_SEND_SLOT, wait);
      return;
    }
    tile.sendBuffer.hold(2L * chip.mesh.latency(tile.id, child.tile.id));
    if (!settings.rollsBack()) {
      postponedChildren.add(child);
    } else if (machine.enqueuer.send(child, tile.id, earliest)) {
      child.parent = running;
      running.children.add(child);
    } else {
      long backoff = (long) settings.backoffCycles() * ++refusals;
      stallSend(child, State.REFUSED, machine.enqueuer.refusalCycles() + backoff);
      return;
    }
    if (state != State.RUNNING) {
      enter(State.RUNNING);
      unsentChild = null;
    }
    if (op == Op.FINISH) {
      finish(unpaidCycles);
    } else {
      fetchOp(running, unpaidCycles);
    }
  }

  private void stallSend(QueuedTask child, State reason, long cycles) {
    enter(reason);
    unsentChild = child;
    chip.clock.schedule(this, cycles);
  }

  private void finish(long delay) {
    enter(State.FINISHING);
    chip.clock.schedule(this, delay + settings.finishCycles());
  }

  private void takeCommitSlot(Attempt finished) {
    CommitQueue commits = tile.commits;
    if (!tile.hasCommitSlot() && !commits.isDraining()) {
      Attempt latest = commits.latest();
      if (latest != null && finished.time.isBefore(latest.time)) {
        // Not waiting any more, so that the slot being freed wakes another core instead.
        enter(State.FINISHING);
        machine.aborter.abort(latest, AbortCause.COMMIT_QUEUE);
      }
    }
    if (!tile.hasCommitSlot()) {
      enter(State.AWAITING_COMMIT_SLOT);
      return;
    }
    enter(State.IDLE);
    for (int i = 0; i < postponedChildren.size(); i++) {
      machine.enqueuer.send(postponedChildren.get(i), tile.id, true);
    }
    release(finished);
    commits.add(finished);
    machine.dependences.finished(finished);
    if (!settings.rollsBack()) {
      tile.commit(finished);
      if (finished.threw) {
        machine.abandon();
      }
    }
    // A core that stalled while the queue was draining may be entitled to a later task's slot.
    tile.wakeStalledCore();
    tile.wake();
  }

  private void release(Attempt released) {
    released.core = null;
    attempt = null;
    unsentChild = null;
    while (!postponedChildren.isEmpty()) {
      postponedChildren.removeLast();
    }
    if (!heldChildren.isEmpty()) {
      heldChildren.clear();
    }
  }

  private void enter(State next) {
    charge();
    state = next;
  }

  private Counter idleCounter() {
    if (machine.isExclusive()) {
      return counters.irrevocableStalls;
    }
    return tile.dispatchIsBlocked ? counters.commitQueueStalls : counters.emptyStalls;
  }

  /** Charges the time since the last change of state to what the core was doing. */
  void charge() {
    long start = chargedUntil;
    chargedUntil = chip.clock.now();
    long elapsed = chargedUntil - start;
    if (attempt != null && (state == State.RUNNING || state == State.FINISHING)) {
      attempt.cycles += elapsed;
      attempt.spans.add(id, start, chargedUntil);
      return;
    }
    Counter counter =
        switch (state) {
          case IDLE -> idleCounter();
          case AWAITING_SEND_SLOT -> counters.sendStalls;
          case AWAITING_EDGE_SLOT -> counters.edgeStalls;
          case REFUSED -> counters.taskQueueStalls;
          case AWAITING_COMMIT_SLOT -> counters.commitQueueStalls;
          case ROLLING_BACK -> counters.abortedCycles;
          case SPILLING -> counters.spillCycles;
          case DIRECT, RUNNING, FINISHING -> counters.committedCycles;
        };
    counter.add(elapsed);
    if (state == State.ROLLING_BACK) {
      counters.abortedWork.span(id, start, chargedUntil, Counters.NO_SITE);
    } else if (state == State.SPILLING) {
      counters.spillWork.span(id, start, chargedUntil, Counters.NO_SITE);
    } else if (state == State.DIRECT) {
      counters.committedWork.span(id, start, chargedUntil, Counters.NO_SITE);
    }
  }
}
