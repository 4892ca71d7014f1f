package io.jspex.internal.hwmodel.loops.tls;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import org.jspecify.annotations.Nullable;

/** One core of a {@link Tls} machine. Its event performs its attempt's current op. */
final class TlsCore extends Event {
  private enum State {
    IDLE,
    STARTING,
    RUNNING,
    BUFFER_FULL,
    ENDED
  }

  final int id;

  /** When its last commit has drained. */
  long freeAt;

  private final Tls machine;
  private final EventQueue clock;
  private @Nullable Attempt attempt;
  private State state = State.IDLE;
  private long startedAt;
  private long endedAt;

  TlsCore(Tls machine, int id) {
    this.machine = machine;
    this.id = id;
    clock = machine.chip.clock;
  }

  Attempt attempt() {
    Attempt current = attempt;
    if (current == null) {
      throw new IllegalStateException("core " + id + " has no iteration");
    }
    return current;
  }

  void start(Attempt started, long cycle) {
    attempt = started;
    state = State.STARTING;
    startedAt = cycle;
    clock.schedule(this, cycle - clock.now());
  }

  boolean hasFinished() {
    return state == State.ENDED && attempt().op() != Op.IRREVOCABLE;
  }

  boolean isIrrevocable() {
    return state == State.ENDED && attempt().op() == Op.IRREVOCABLE;
  }

  void becomeOldest() {
    if (state == State.BUFFER_FULL) {
      state = State.RUNNING;
      clock.schedule(this, 0);
    }
  }

  /** Gives up its attempt, for the caller to abort. */
  Attempt discard() {
    clock.cancel(this);
    return release(machine.abortedWork);
  }

  /** Gives up its attempt, for the caller to commit. */
  Attempt retire(long drainedAt) {
    freeAt = drainedAt;
    return release(machine.committedWork);
  }

  private Attempt release(Timeline.Work fate) {
    Attempt released = attempt();
    long end = state == State.ENDED ? endedAt : clock.now();
    released.cycles = end > startedAt ? end - startedAt : 0;
    fate.span(id, startedAt, end, Counters.NO_SITE);
    attempt = null;
    state = State.IDLE;
    return released;
  }

  @Override
  protected void fire() {
    Attempt running = attempt();
    int stall = 0;
    if (state == State.STARTING) {
      state = State.RUNNING;
      machine.chip.addresses.startLine(id);
    } else if (running.hasEnded()) {
      state = State.ENDED;
      endedAt = clock.now();
      machine.tryToCommit();
      return;
    } else if (running.op() == Op.STORE && lacksRoom(running)) {
      state = State.BUFFER_FULL;
      machine.fullBuffers.increment();
      return;
    } else {
      stall = perform(running);
    }
    running.next();
    clock.schedule(this, stall + running.opInstructions());
  }

  private boolean lacksRoom(Attempt running) {
    return running.writes.size() >= machine.bufferWords
        && running.number() != machine.run().oldest()
        && !running.iteration().isPrivate()
        && running.writes.maskIn(running.word()) == 0;
  }

  /** Returns the cycles that the op stalls. */
  private int perform(Attempt running) {
    Op op = running.op();
    if (op == Op.LOAD) {
      return load(running);
    } else if (op == Op.STORE) {
      boolean shared = running.store();
      if (shared && machine.forwards) {
        machine.checkReaders(running.number(), running.word(), running.mask(), running.site());
        machine.spawn();
      }
      return machine.run().access(running, id, !shared);
    } else if (op == Op.ALLOCATE) {
      running.allocate(id);
      return machine.chip.allocationCycles;
    }
    return 0;
  }

  private int load(Attempt running) {
    boolean forwarded = running.beginLoad() && machine.forwards && machine.forwardTo(running);
    boolean fromMemory = running.endLoad();
    if (!forwarded) {
      return machine.run().access(running, id, false);
    }
    machine.forwarded.addAt(running.site(), 1);
    if (!fromMemory) {
      machine.chip.accesses.addAt(running.site(), 1);
    }
    return machine.forwardCycles + (fromMemory ? machine.run().access(running, id, false) : 0);
  }
}
