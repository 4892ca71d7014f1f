package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.loops.ring.RingCore;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;

/** A core of a {@link LaunchRing}. It decides when its successor may start, and on what guesses. */
final class LaunchCore extends RingCore {
  private final LaunchRing ring;

  /** Those since the last launch point, or once it has launched, those that its successors use. */
  private final WriteBuffer guesses = new WriteBuffer();

  /** What it has loaded, for checking a guess at something that it leaves alone. */
  private final WriteBuffer loaded = new WriteBuffer();

  private long undefined;
  private boolean guessed;
  private boolean guessFailed;
  private long readyAt;

  LaunchCore(LaunchRing ring, Chip chip, int id) {
    super(chip, id);
    this.ring = ring;
  }

  @Override
  protected void reset() {
    guesses.clear();
    loaded.clear();
    undefined = ring.plan().awaited();
    guessed = false;
    guessFailed = false;
    readyAt = startedAt();
  }

  private boolean isGuessing() {
    return guessed && !guessFailed;
  }

  boolean letsSuccessorStart() {
    return undefined == 0 || isGuessing();
  }

  /** Books its launch, when it retires. */
  void countLaunch(LaunchCounters counters) {
    counters.guesses.add(guessed ? 1 : 0);
    counters.rightGuesses.add(isGuessing() ? 1 : 0);
    counters.waitingCycles.add(readyAt - startedAt());
  }

  /** Gives a later iteration's load what this one has for it. */
  void feed(LaunchCore reader) {
    if (isGuessing()) {
      reader.take(guesses, attempt().number());
    }
    reader.take(attempt().writes, attempt().number());
  }

  void take(WriteBuffer buffer, long producer) {
    Attempt running = attempt();
    boolean whole = running.missing() == running.mask();
    if (running.take(buffer, producer) && whole && running.missing() == 0) {
      remember(running, buffer.valueAt(running.address(), running.size()));
    }
  }

  private void remember(Attempt running, long value) {
    if (ring.plan().point() != LaunchPlan.NO_POINT) {
      loaded.put(running.address(), running.size(), value, null, running.site());
    }
  }

  @Override
  protected int load(Attempt running) {
    if (running.beginLoad()) {
      ring.feed(this);
      if (running.missing() == running.mask()) {
        remember(running, running.iteration().bits());
      }
    }
    return endLoad(running);
  }

  @Override
  protected int store(Attempt running) {
    if (!running.store()) {
      return access(running);
    }
    boolean wasReady = letsSuccessorStart();
    undefined &= ~ring.plan().definedAt(running.site());
    int covered = isGuessing() ? guesses.maskIn(running.word()) & running.mask() : 0;
    if (covered != 0 && !holds(running.word(), covered)) {
      fail(running, running.word(), running.site(), ring.plan().isPredictable(running.site()));
      wasReady = false;
    } else if (covered != running.mask()) {
      ring.checkReaders(running, running.mask() & ~covered);
    }
    readyAt = wasReady ? readyAt : chip.clock.now();
    ring.launch();
    return accessBuffer(running);
  }

  /** Whether these guessed bytes are known to have the guessed value now. */
  private boolean holds(long word, int mask) {
    WriteBuffer writes = attempt().writes;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int offset = Integer.numberOfTrailingZeros(rest);
      long address = Words.addressOf(word) + offset;
      WriteBuffer known = (writes.maskIn(word) >> offset & 1) != 0 ? writes : loaded;
      if ((known.maskIn(word) >> offset & 1) == 0
          || known.valueAt(address, 1) != guesses.valueAt(address, 1)) {
        return false;
      }
    }
    return true;
  }

  private void fail(Attempt running, long word, int site, boolean onAssumedPath) {
    guessFailed = true;
    ring.guessFailed(running, word, site, onAssumedPath);
  }

  @Override
  protected int mark(Attempt running) {
    Iteration body = running.iteration();
    if (guessed || undefined == 0) {
      return 0;
    }
    if (body.mark() == Mark.GUESS) {
      guesses.put(running.address(), running.size(), body.bits(), null, running.site());
    } else if (body.mark() == Mark.LAUNCH) {
      guessed = LaunchProfile.isPoint(body.bits()) && body.bits() == ring.plan().point();
      if (guessed) {
        readyAt = chip.clock.now();
        ring.launch();
      } else {
        guesses.clear();
      }
    }
    return 0;
  }

  @Override
  protected void ended(Attempt running) {
    if (running.op() == Op.FINISH) {
      for (int entry = 0; entry < guesses.size() && isGuessing(); entry++) {
        if (!holds(guesses.word(entry), guesses.mask(entry))) {
          fail(running, guesses.word(entry), guesses.site(entry), false);
        }
      }
      readyAt = letsSuccessorStart() ? readyAt : chip.clock.now();
      undefined = 0;
      ring.launch();
    }
    ring.ended();
  }
}
