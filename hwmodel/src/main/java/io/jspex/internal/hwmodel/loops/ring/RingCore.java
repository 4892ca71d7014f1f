package io.jspex.internal.hwmodel.loops.ring;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/**
 * One core of a {@link Ring}. Its event performs its attempt's current op. A buffered store, and a
 * load that buffers feed, reach no cache.
 */
public abstract class RingCore extends Event {
  /** In place of a stall: the op is tried again after {@link #wake}. */
  protected static final int WAIT = -1;

  private enum State {
    IDLE,
    STARTING,
    RUNNING,
    WAITING,
    ENDED
  }

  public final int id;
  protected final Chip chip;

  private @Nullable Attempt attempt;
  private @Nullable LoopRun run;
  private State state = State.IDLE;
  private long startedAt;
  private long endedAt;
  private long freeAt;

  protected RingCore(Chip chip, int id) {
    this.chip = chip;
    this.id = id;
  }

  /** Forgets the previous attempt. */
  protected abstract void reset();

  /** Each of these three performs an op, and returns the cycles that it stalls or {@link #WAIT}. */
  protected abstract int load(Attempt running);

  protected abstract int store(Attempt running);

  protected abstract int mark(Attempt running);

  /** The attempt has reached its last op. */
  protected abstract void ended(Attempt running);

  /** Whether the attempt is to end before its next op. */
  protected boolean isSpent(Attempt running) {
    return false;
  }

  public final Attempt attempt() {
    Attempt current = attempt;
    if (current == null) {
      throw new IllegalStateException("core " + id + " has no iteration");
    }
    return current;
  }

  /** Starts an iteration so many cycles after the core's last stores have drained. */
  public final void start(LoopRun loop, long number, long delay) {
    long now = chip.clock.now();
    run = loop;
    attempt = loop.start(number);
    state = State.STARTING;
    startedAt = (freeAt > now ? freeAt : now) + delay;
    reset();
    chip.clock.schedule(this, startedAt - now);
  }

  public final long startedAt() {
    return startedAt;
  }

  public final long freeAt() {
    return freeAt;
  }

  public final boolean hasEnded() {
    return state == State.ENDED;
  }

  public final boolean hasFinished() {
    return hasEnded() && attempt().op() != Op.IRREVOCABLE;
  }

  public final boolean isIrrevocable() {
    return hasEnded() && attempt().op() == Op.IRREVOCABLE;
  }

  public final void wake() {
    if (state == State.WAITING) {
      state = State.RUNNING;
      chip.clock.schedule(this, 0);
    }
  }

  /** Gives up its attempt with its cycles set, for the caller to put on the timeline. */
  public final Attempt release() {
    Attempt released = attempt();
    long end = hasEnded() ? endedAt : chip.clock.now();
    released.cycles = end > startedAt ? end - startedAt : 0;
    chip.clock.cancel(this);
    attempt = null;
    run = null;
    state = State.IDLE;
    return released;
  }

  /** Gives up its attempt, for the caller to commit or abort. */
  public final Attempt release(Timeline.Work fate) {
    Attempt released = release();
    fate.span(id, startedAt, startedAt + released.cycles, Counters.NO_SITE);
    return released;
  }

  /** Writes a buffer's first words to the cache, one a cycle, with their misses side by side. */
  public final void drain(WriteBuffer writes, int words) {
    for (int entry = 0; entry < words; entry++) {
      chip.counters.chargeTo(writes.site(entry));
      long line = chip.memory.lineOf(Words.addressOf(writes.word(entry)));
      int latency = chip.memory.access(id, line, Long.BYTES, true, AccessKind.WRITE);
      long done = chip.clock.now() + entry + 1 + Chip.stallOf(latency);
      freeAt = done > freeAt ? done : freeAt;
    }
    chip.counters.chargeTo(Counters.NO_SITE);
  }

  /** Sends the current load or store through the caches, and returns its stall. */
  protected final int access(Attempt running) {
    LoopRun loop = run;
    if (loop == null) {
      throw new IllegalStateException("core " + id + " has no loop");
    }
    return loop.access(running, id, running.op() == Op.STORE);
  }

  /** Counts an access that only buffers serve, and returns its stall. */
  protected final int accessBuffer(Attempt running) {
    chip.accesses.addAt(running.site(), 1);
    return 0;
  }

  /** Ends a load that buffers have had their chance to feed, and returns its stall. */
  protected final int endLoad(Attempt running) {
    return running.endLoad() || running.iteration().isPrivate()
        ? access(running)
        : accessBuffer(running);
  }

  @Override
  protected final void fire() {
    Attempt running = attempt();
    int stall = 0;
    if (state == State.STARTING) {
      state = State.RUNNING;
      chip.addresses.startLine(id);
    } else if (running.hasEnded() || isSpent(running)) {
      state = State.ENDED;
      endedAt = chip.clock.now();
      ended(running);
      return;
    } else {
      stall = perform(running);
    }
    if (stall == WAIT) {
      state = State.WAITING;
    } else {
      running.next();
      chip.clock.schedule(this, (long) stall + running.opInstructions());
    }
  }

  private int perform(Attempt running) {
    Op op = running.op();
    if (op == Op.LOAD) {
      return load(running);
    } else if (op == Op.STORE) {
      return store(running);
    } else if (op == Op.ALLOCATE) {
      running.allocate(id);
      return chip.allocationCycles;
    }
    return op == Op.MARK ? mark(running) : 0;
  }
}
