package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.memory.MemorySystem;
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
  private final ConflictDetector.Check check = new ConflictDetector.Check();
  private final VirtualTime lastTime = new VirtualTime();

  /** Children from the last that the hardware could track; a spawner takes them at the finish. */
  private final List<TaskDescriptor> heldChildren = new ArrayList<>();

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
    return state == State.REFUSED || state == State.AWAITING_COMMIT_SLOT;
  }

  /** Stalled, and not yet told of a free slot. */
  boolean awaitsCommitSlot() {
    return state == State.AWAITING_COMMIT_SLOT && !isScheduled();
  }

  /** Forgets the last task's time; safe whenever no attempt exists. */
  void beginRegion() {
    lastTime.set(Long.MIN_VALUE, 0, 0);
  }

  void start(Attempt started) {
    enter(State.RUNNING);
    attempt = started;
    started.core = this;
    // The L1's lines were cleared of conflicts only for the last task's time and later.
    if (started.time.isBefore(lastTime)) {
      chip.memory.clearL1(id);
      counters.l1Flushes.increment();
    }
    lastTime.set(started.time);
    chip.addresses.startLine(id);
    long arguments = machine.enqueuer.moveArguments(started.task, id, false);
    op = started.execution.next();
    long delay = settings.dequeueCycles() + arguments + started.execution.instructions();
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
        execution.place(chip.addresses.allocate(id, execution.size()));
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
    MemorySystem memory = chip.memory;
    long address = execution.address();
    int size = (int) execution.size();
    int site = execution.site();
    long line = memory.lineOf(address);
    chip.counters.chargeTo(site);
    chip.accesses.increment();
    long stall;
    if (!write && memory.readFromL1(id, line)) {
      stall = Chip.stallOf(memory.l1Latency());
    } else {
      machine.detector.check(running, line, write, check);
      stall = 0;
      if (!check.victims.isEmpty()) {
        stall = machine.aborter.abortConflicting(check, running, address, size, write, site);
        chip.counters.chargeTo(site);
      }
      AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
      int latency = memory.access(id, line, size, write, kind);
      stall += Chip.stallOf(latency + machine.detector.complete(running, line, check));
    }
    chip.counters.chargeTo(Counters.NO_SITE);
    if (running.log.add(address, size, write, site, memory.lineSize())) {
      tile.signatures.add(running.column, address, size, write);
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
    QueuedTask child = machine.enqueuer.place(descriptor);
    // A lone held child has paid for its enqueue already.
    boolean paid = op == Op.FINISH && heldChildren.size() == 1;
    refusals = 0;
    long arguments = machine.enqueuer.moveArguments(child, id, true);
    unpaidCycles = arguments + (paid ? 0 : settings.enqueueCycles());
    send(running, child);
  }

  private void send(Attempt running, QueuedTask child) {
    if (!machine.enqueuer.send(child, tile.id, machine.arbiter.isGvtTask(running))) {
      enter(State.REFUSED);
      unsentChild = child;
      long backoff = (long) settings.backoffCycles() * ++refusals;
      chip.clock.schedule(this, machine.enqueuer.refusalCycles() + backoff);
      return;
    }
    if (state == State.REFUSED) {
      enter(State.RUNNING);
      unsentChild = null;
    }
    child.parent = running;
    running.children.add(child);
    if (op == Op.FINISH) {
      finish(unpaidCycles);
    } else {
      fetchOp(running, unpaidCycles);
    }
  }

  private void finish(long delay) {
    enter(State.FINISHING);
    chip.clock.schedule(this, delay + settings.finishCycles());
  }

  private void takeCommitSlot(Attempt finished) {
    CommitQueue commits = tile.commits;
    if (commits.isFull() && !commits.isDraining()) {
      Attempt latest = commits.latest();
      if (latest != null && finished.time.isBefore(latest.time)) {
        // Not waiting any more, so that the slot being freed wakes another core instead.
        enter(State.FINISHING);
        machine.aborter.abort(latest, AbortCause.COMMIT_QUEUE);
      }
    }
    if (commits.isFull()) {
      enter(State.AWAITING_COMMIT_SLOT);
      return;
    }
    enter(State.IDLE);
    release(finished);
    commits.add(finished);
    // A core that stalled while the queue was draining may be entitled to a later task's slot.
    tile.wakeStalledCore();
    tile.wake();
  }

  private void release(Attempt released) {
    released.core = null;
    attempt = null;
    unsentChild = null;
    if (!heldChildren.isEmpty()) {
      heldChildren.clear();
    }
  }

  private void enter(State next) {
    charge();
    state = next;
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
          case IDLE -> machine.isExclusive() ? counters.irrevocableStalls : counters.emptyStalls;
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
