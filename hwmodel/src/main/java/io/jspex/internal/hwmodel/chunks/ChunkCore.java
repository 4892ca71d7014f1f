package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.Activity;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.time.Event;
import io.jspex.internal.hwmodel.time.EventQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread in chunks, from {@link #start} until something halts it. The thread keeps its
 * core meanwhile, and gets a turn after each commit. As an event, this issues the next access, at
 * its own time, and the instructions that follow it, one a cycle.
 */
public final class ChunkCore extends Event {
  private static final int STALLED = -1;

  public final ChunkBody body;

  final AccessQueues queues;
  final ModelThread thread;

  private final ChunkMachine machine;
  private final ChunkSettings settings;
  private final EventQueue clock;
  private final Committer committer;
  private final ChunkLength length;

  /** The youngest chunk, while instructions may join it. */
  private @Nullable Chunk open;

  /** What comes when the instructions that are issuing have done so, and when that is. */
  private ChunkBody.Next due = ChunkBody.Next.MORE;

  private long issuingUntil;

  /** Not null once no further chunk is to start. */
  private @Nullable Halt halt = Halt.START;

  private boolean running;
  private int rollbacksInARow;

  @SuppressWarnings("this-escape") // The committer only keeps the reference.
  ChunkCore(ChunkMachine machine, ModelThread thread, Function<AccessQueues, ChunkBody> code) {
    this.machine = machine;
    this.thread = thread;
    settings = machine.settings;
    clock = machine.chip.clock;
    queues = new AccessQueues(machine, thread);
    committer = new Committer(machine, this, queues);
    length = new ChunkLength(settings, machine.random);
    body = code.apply(queues);
  }

  /** For the thread that has the turn, which it must pass without telling the scheduler. */
  public void start() {
    running = true;
    halt = null;
    rollbacksInARow = 0;
    committer.forgetSpin();
    machine.add(this);
    clock.schedule(this, thread.takeAhead());
  }

  /** If not, everything has committed, and the turn is the thread's own again. */
  public boolean isRunning() {
    return running;
  }

  /** Why it is not running. */
  public Halt halt() {
    return halt == null ? Halt.START : halt;
  }

  /** Counts instructions that the thread has executed outside chunks. */
  public void countPlain(int instructions) {
    machine.counters.plain(halt(), instructions);
  }

  /** Discards all that has not committed, because the thread has gone another way. */
  public void abandon() {
    if (queues.size() > 0) {
      machine.counters.rolledBack(Rollback.EMULATION, Counters.NO_SITE);
      discardFrom(0);
    }
    if (running) {
      halt = Halt.EMULATION;
      finish();
    }
    machine.counters.diverged.increment();
  }

  @Override
  protected void fire() {
    if (halt != null && queues.size() == 0) {
      finish();
      machine.cores.scheduler.resumeAtOnce(thread);
      return;
    }
    Chunk chunk = open != null ? open : openChunk();
    int cycles = chunk == null ? STALLED : takeDueStep(chunk);
    if (chunk == null || cycles == STALLED) {
      stall();
      return;
    }
    due = ChunkBody.Next.MORE;
    int room = open == null ? 0 : roomIn(chunk);
    if (room > 0) {
      due = body.compute(room);
      chunk.instructions += body.executed();
      cycles += body.executed();
    }
    issuingUntil = clock.now() + cycles;
    chunk.cycles += cycles;
    chunk.finish = issuingUntil > chunk.finish ? issuingUntil : chunk.finish;
    chunk.issuedUntil = machine.cores.times.countedNow() + cycles;
    machine.cores.times.enter(thread.core(), Activity.ISSUING);
    clock.schedule(this, cycles);
    if (open == null) {
      committer.review();
    }
  }

  private @Nullable Chunk openChunk() {
    if (halt != null || !queues.hasFreeCheckpoint() || spinOfYoungest() != null) {
      return null;
    }
    Chunk chunk = queues.open();
    body.checkpoint(chunk.slot);
    chunk.site = body.site();
    chunk.limit = length.next();
    due = ChunkBody.Next.MORE;
    open = chunk;
    return chunk;
  }

  private boolean isInSection(Chunk chunk) {
    return chunk.locksHeld > 0 && settings.detectsLocks();
  }

  private int roomIn(Chunk chunk) {
    int room = queues.room();
    int left = chunk.limit - chunk.instructions;
    return isInSection(chunk) || room < left ? room : left;
  }

  /** Returns the cycles that it takes. */
  private int takeDueStep(Chunk chunk) {
    if (due == ChunkBody.Next.STOP) {
      return haltAfter(chunk, body.halt(), 0);
    } else if (due == ChunkBody.Next.SPIN) {
      return spin(chunk, Activity.BARRIER, chunk.instructions == body.turnLength());
    } else if (due != ChunkBody.Next.MORE) {
      boolean opensSection = due == ChunkBody.Next.ACQUIRE && chunk.locksHeld == 0;
      return opensSection && settings.detectsLocks() && !chunk.isEmpty()
          ? close(chunk, Cut.LOCK, 0)
          : access(chunk);
    } else if (chunk.instructions >= chunk.limit && !isInSection(chunk)) {
      return close(chunk, Cut.LENGTH, 0);
    } else if (queues.room() == 0) {
      // A critical section stays whole if older chunks can make room for it.
      boolean waits = chunk.isEmpty() || (isInSection(chunk) && queues.size() > 1);
      return waits ? STALLED : close(chunk, Cut.OVERFLOW, 0);
    } else if (chunk.isEmpty() && machine.cores.scheduler.isSliceOver(thread)) {
      return haltAfter(chunk, Halt.PREEMPTED, 0);
    }
    return 0;
  }

  private int access(Chunk chunk) {
    boolean wasEmpty = chunk.isEmpty();
    queues.missed = false;
    queues.extraCycles = 0;
    ChunkBody.Effect effect = body.access();
    chunk.instructions += body.executed();
    int cycles = body.executed() + queues.extraCycles;
    if (effect == ChunkBody.Effect.STOP) {
      return haltAfter(chunk, body.halt(), cycles);
    } else if (effect == ChunkBody.Effect.HELD) {
      return spin(chunk, Activity.LOCK, wasEmpty);
    } else if (effect == ChunkBody.Effect.ACQUIRED) {
      chunk.locksHeld++;
    } else if (effect == ChunkBody.Effect.RELEASED) {
      chunk.wholeSections += chunk.locksHeld == 1 ? 1 : 0;
      chunk.locksHeld -= chunk.locksHeld > 0 ? 1 : 0;
      if (chunk.locksHeld == 0 && settings.detectsLocks()) {
        return close(chunk, Cut.LOCK, cycles);
      }
    }
    boolean cutsAtMiss =
        queues.missed
            && settings.missAfter() > 0
            && chunk.instructions >= settings.missAfter()
            && queues.hasFreeCheckpoint()
            && !isInSection(chunk);
    return cutsAtMiss ? close(chunk, Cut.MISS, cycles) : cycles;
  }

  private int close(Chunk chunk, Cut cut, int cycles) {
    chunk.cut = cut;
    open = null;
    return cycles;
  }

  private int haltAfter(Chunk chunk, Halt cause, int cycles) {
    halt = cause;
    if (!chunk.isEmpty()) {
      return close(chunk, Cut.HALT, cycles);
    }
    open = null;
    queues.removeYoungest();
    clock.schedule(this, 0);
    return STALLED;
  }

  /** What came before a spin is closed first, so that it can commit: others may be awaiting it. */
  private int spin(Chunk chunk, Activity awaited, boolean isOneTurn) {
    close(chunk, Cut.SPIN, 0);
    if (isOneTurn) {
      chunk.passed =
          awaited == Activity.BARRIER
              && settings.passesBarriers()
              && settings.checkpoints() > 1
              && !isPastClosedBarrier()
              && body.leaveSpin();
      chunk.awaits = awaited;
      machine.counters.barriersPassed.add(chunk.passed ? 1 : 0);
    }
    return 0;
  }

  private boolean isPastClosedBarrier() {
    for (int age = 0; age < queues.size(); age++) {
      if (queues.get(age).awaits != null && queues.get(age).passed) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Activity spinOfYoungest() {
    return queues.size() == 0 || queues.youngest().passed ? null : queues.youngest().awaits;
  }

  private void stall() {
    Activity spin = isPastClosedBarrier() ? Activity.BARRIER : spinOfYoungest();
    Activity reason = spin != null ? spin : halt != null ? Activity.DRAIN : Activity.FULL;
    int site = spin == Activity.LOCK ? queues.youngest().site : Counters.NO_SITE;
    machine.cores.times.enter(thread.core(), reason, site);
  }

  void wake() {
    if (!isScheduled()) {
      clock.schedule(this, 0);
    }
  }

  void committed() {
    rollbacksInARow = 0;
    length.committed();
    if (halt != null && queues.size() == 0) {
      finish();
    } else {
      wake();
    }
    machine.cores.scheduler.resumeAtOnce(thread);
  }

  private void finish() {
    running = false;
    clock.cancel(this);
    machine.remove(this);
    machine.counters.halted(halt(), body.site());
    machine.cores.times.enter(thread.core(), Activity.WORKING);
    machine.cores.times.resolveAll(thread.core());
  }

  /** A spin is run again, which is no rollback. */
  void awaitedLineWritten(Chunk spin) {
    if (spin.passed) {
      spin.stale = true;
      committer.review();
    } else {
      discardFrom(queues.size() - 1);
      body.restore(spin.slot);
      clock.schedule(this, 0);
    }
  }

  /** Ends a spin that has lasted too long, and whatever has gone past it. */
  void giveUp(Halt cause) {
    if (queues.size() > 1) {
      machine.counters.rolledBack(Rollback.BARRIER, queues.get(0).site);
    }
    discardFrom(0);
    halt = cause;
    clock.schedule(this, 0);
  }

  /** Goes back to the checkpoint of a chunk, and returns the cycles of work that this loses. */
  long rollBack(int age, Rollback cause, int site) {
    int slot = queues.get(age).slot;
    machine.counters.rolledBack(cause, site);
    long wasted = discardFrom(age);
    body.restore(slot);
    length.rolledBack();
    halt = age == 0 && ++rollbacksInARow >= settings.retries() ? Halt.STARVED : null;
    machine.cores.times.enter(thread.core(), Activity.ROLLING_BACK);
    clock.schedule(this, settings.rollbackCycles());
    return wasted + settings.rollbackCycles();
  }

  private long discardFrom(int age) {
    if (issuingUntil > clock.now()) {
      queues.youngest().unissue(issuingUntil - clock.now());
      issuingUntil = 0;
    }
    if (age == 0) {
      committer.withdraw();
    }
    long wasted = 0;
    while (queues.size() > age) {
      wasted += queues.youngest().cycles;
      machine.counters.discarded(thread.core(), queues.youngest());
      queues.removeYoungest();
    }
    open = null;
    return wasted;
  }
}
