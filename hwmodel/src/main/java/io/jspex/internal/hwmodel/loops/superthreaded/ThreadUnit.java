package io.jspex.internal.hwmodel.loops.superthreaded;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.loops.ring.RingCore;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One thread unit: its thread's stage, its memory buffer, and what it has sent downstream. */
final class ThreadUnit extends RingCore {
  /** A load that came before a store which the hardware did not know to wait for. */
  record Undeclared(long reader, int loadSite, long writer, int storeSite, String location) {
    String describe(IntFunction<String> sourceLines) {
      return ("iteration %s read %s at %s without waiting for the store of iteration %s at %s;"
              + " on this machine, make such a store before Loops.launch, or announce each one with"
              + " Loops.willWrite and read it after Loops.declared")
          .formatted(
              reader, location, sourceLines.apply(loadSite), writer, sourceLines.apply(storeSite));
    }
  }

  final TargetStores targets = new TargetStores();

  /** The continuation's stores and the target stores, which later threads see. */
  final WriteBuffer sent = new WriteBuffer();

  /** All others, which they see only after the write-back. */
  final WriteBuffer unsent = new WriteBuffer();

  boolean hasForked;
  boolean hasDeclared;
  @Nullable Undeclared undeclared;

  private final Superthreaded ring;
  private boolean wrong;
  private long instructionsWhenMarked;

  /** What the current op waits for, and since when. */
  private @Nullable Counter waitCycles;

  private long waitingSince;

  ThreadUnit(Superthreaded ring, Chip chip, int id) {
    super(chip, id);
    this.ring = ring;
  }

  @Override
  protected void reset() {
    targets.release();
    sent.clear();
    unsent.clear();
    hasForked = false;
    hasDeclared = false;
    undeclared = null;
    wrong = false;
    waitCycles = null;
  }

  boolean isWrong() {
    return wrong;
  }

  void markWrong() {
    wrong = true;
    instructionsWhenMarked = attempt().instructions();
    wake();
  }

  @Override
  protected boolean isSpent(Attempt running) {
    return wrong
        && (running.instructions() - instructionsWhenMarked > ring.wrongInstructions
            || (running.op() == Op.STORE && lacksRoom(running)));
  }

  private boolean lacksRoom(Attempt running) {
    int entry = running.writes.entryOf(running.word());
    return !running.iteration().isPrivate()
        && (entry == WriteBuffer.ABSENT ? running.writes.size() : entry) >= ring.bufferWords;
  }

  private int await(Counter cycles) {
    if (waitCycles == null) {
      waitCycles = cycles;
      waitingSince = chip.clock.now();
    }
    return WAIT;
  }

  private void stopWaiting(Attempt running) {
    if (waitCycles != null && !wrong) {
      waitCycles.addAt(running.site(), chip.clock.now() - waitingSince);
    }
    waitCycles = null;
  }

  @Override
  protected int load(Attempt running) {
    boolean needsMore = running.beginLoad();
    if (needsMore && ring.mustWait(running)) {
      return await(ring.counters.valueWaits);
    }
    stopWaiting(running);
    int stall = needsMore && ring.forwardTo(running) ? ring.valueCycles : 0;
    if (!wrong) {
      return stall + endLoad(running);
    }
    boolean fromMemory = running.endLoad() || running.iteration().isPrivate();
    return stall + (fromMemory ? readWrongly(running.address(), running.site()) : 0);
  }

  private int readWrongly(long address, int site) {
    chip.counters.chargeTo(site);
    int latency = ring.bus.readWrongly(id, chip.memory.lineOf(address), site);
    chip.counters.chargeTo(Counters.NO_SITE);
    return Chip.stallOf(latency);
  }

  @Override
  protected int store(Attempt running) {
    boolean writesThrough = lacksRoom(running);
    if (writesThrough && !ring.isHead(running)) {
      return await(ring.counters.bufferWaits);
    }
    stopWaiting(running);
    boolean shared = running.store();
    if (shared) {
      boolean isTarget = targets.store(running.word(), running.mask());
      Iteration body = running.iteration();
      WriteBuffer buffer = isTarget || !hasForked ? sent : unsent;
      buffer.put(running.address(), running.size(), body.bits(), body.reference(), running.site());
      ring.checkReaders(running.number(), running.word(), running.mask(), running.site());
      ring.wakeAfter(running.number());
    }
    if (wrong) {
      return 0;
    }
    return shared && !writesThrough ? accessBuffer(running) : access(running);
  }

  @Override
  protected int mark(Attempt running) {
    Mark mark = running.iteration().mark();
    if (mark == Mark.LAUNCH) {
      fork();
    } else if (mark == Mark.WILL_WRITE && !hasDeclared) {
      targets.declare(running.address(), running.size());
      ring.counters.targetStores.add(wrong ? 0 : 1);
    } else if (mark == Mark.DECLARED) {
      if (!hasDeclared) {
        hasDeclared = true;
        ring.wakeAfter(running.number());
      }
      if (!ring.allDeclaredBefore(running.number())) {
        return await(ring.counters.flagWaits);
      }
      stopWaiting(running);
    }
    return 0;
  }

  private void fork() {
    if (!hasForked) {
      hasForked = true;
      ring.fork(this);
    }
  }

  @Override
  protected void ended(Attempt running) {
    if (running.op() == Op.IRREVOCABLE && !wrong) {
      // It has stores to come, so its successors go on waiting until they make way for it.
      return;
    }
    touchStrayElement(running);
    hasDeclared = true;
    targets.release();
    ring.wakeAfter(running.number());
    if (!wrong) {
      ring.finished(running);
      fork();
    }
  }

  /** Compiled code has no bounds check to keep a thread beyond the loop's end from that load. */
  private void touchStrayElement(Attempt running) {
    long address = running.op() == Op.THROW ? running.iteration().faultAddress() : 0;
    if (address != 0 && wrong) {
      readWrongly(address, Counters.NO_SITE);
    } else if (address != 0 && ring.isBeyondCount(running)) {
      chip.accesses.increment();
      chip.memory.access(id, chip.memory.lineOf(address), 1, false, AccessKind.READ);
    }
  }
}
