package io.jspex.internal.hwmodel.loops.ring;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/**
 * Cores that take consecutive iterations in turn, and retire them in order. Those from {@link
 * #head} up to {@link #unstarted} are in flight.
 *
 * @param <C> the kind of core
 */
public abstract class Ring<C extends RingCore> {
  protected final Chip chip;
  protected final Timeline.Work committedWork;
  protected final Timeline.Work abortedWork;
  protected final ObjectArrayList<C> cores = new ObjectArrayList<>();
  protected long head;
  protected long unstarted;

  private final Event retirement = Event.of(this::retireHead);
  private @Nullable LoopRun run;
  private long rotation;

  protected Ring(Chip chip) {
    this.chip = chip;
    committedWork = chip.timeline.work("committed");
    abortedWork = chip.timeline.work("aborted");
  }

  /** Starts the next iteration if it may start, which it must when none is in flight. */
  protected abstract void launch();

  /** The cycles from now until the head, which has finished, retires. */
  protected abstract long retirementDelay();

  /** Takes the head's attempt off its core, and moves {@link #head} on. */
  protected abstract void retireHead();

  /** The head has run alone on this core, and nothing is in flight. */
  protected void ranAlone(C core) {}

  protected final LoopRun run() {
    LoopRun current = run;
    if (current == null) {
      throw new IllegalStateException("no loop is running");
    }
    return current;
  }

  protected final C coreOf(long number) {
    return cores.get((int) ((number + rotation) % cores.size()));
  }

  protected final boolean hasFreeCore() {
    return unstarted - head < cores.size();
  }

  /**
   * Takes a loop over at its oldest iteration, which goes to the core in that place of the ring.
   */
  protected final void begin(LoopRun loop, int place) {
    run = loop;
    head = loop.oldest();
    unstarted = head;
    rotation = Math.floorMod(place - head, cores.size());
  }

  /** Runs the loop until it is over. Attempts beyond its end are left in flight. */
  protected final void drive() {
    LoopRun loop = run();
    while (!loop.isOver()) {
      if (head == unstarted) {
        launch();
      }
      if (coreOf(head).isIrrevocable()) {
        runAlone(coreOf(head));
      } else if (!chip.clock.fireNext()) {
        throw new IllegalStateException("iteration " + head + " waits for nothing");
      }
    }
    cancelRetirement();
  }

  private void runAlone(C core) {
    while (unstarted > head + 1) {
      run().abortToMakeWay(discardYoungest(), core.attempt());
    }
    awaitDrains();
    run().runAlone(discardYoungest(), core.id);
    head = run().oldest();
    unstarted = head;
    ranAlone(core);
  }

  /** Lets time pass until all retired stores are in the caches; not from an event. */
  protected final void awaitDrains() {
    for (int place = 0; place < cores.size(); place++) {
      long left = cores.get(place).freeAt() - chip.clock.now();
      if (left > 0) {
        chip.clock.advance(left);
      }
    }
  }

  /** Takes the youngest attempt off its core, for the caller to abort. */
  protected final Attempt discardYoungest() {
    return coreOf(--unstarted).release(abortedWork);
  }

  /** Aborts the attempts from this number on, which lie beyond the loop's end. */
  protected final void abortAfterExit(long first) {
    while (unstarted > first) {
      run().abortAfterExit(discardYoungest());
    }
  }

  protected final void tryToRetire() {
    if (head < unstarted
        && !run().isOver()
        && coreOf(head).hasFinished()
        && !retirement.isScheduled()) {
      chip.clock.schedule(retirement, retirementDelay());
    }
  }

  protected final void cancelRetirement() {
    chip.clock.cancel(retirement);
  }
}
