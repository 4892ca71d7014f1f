package io.jspex.internal.hwmodel.loops;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.DirectCore;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.ops.Loop;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a loop, as a {@link LoopScheme} drives it. It starts attempts, and books each
 * one's fate. Iterations commit here in the loop's order, whatever order a scheme times their
 * commits in.
 */
public final class LoopRun {
  private static final int COMMITS_BETWEEN_POLLS = 256;

  public final Loop loop;

  private final Chip chip;
  private final LoopCounters counters;
  private final Machine.Monitor monitor;
  private final ObjectArrayList<Attempt> spare;
  private long next;
  private boolean stopped;
  private @Nullable Function<IntFunction<String>, String> fault;

  LoopRun(
      Loop loop,
      Chip chip,
      LoopCounters counters,
      Machine.Monitor monitor,
      ObjectArrayList<Attempt> spare) {
    this.loop = loop;
    this.chip = chip;
    this.counters = counters;
    this.monitor = monitor;
    this.spare = spare;
  }

  /** The number of the oldest iteration that has not committed. */
  public long oldest() {
    return next;
  }

  /** Whether nothing more may commit: the loop has ended, or has been stopped. */
  public boolean isOver() {
    return stopped || next == loop.count();
  }

  public Attempt start(long number) {
    Attempt attempt = spare.isEmpty() ? new Attempt(chip) : spare.removeLast();
    attempt.begin(loop.start(number), number);
    return attempt;
  }

  /** For the oldest iteration's attempt, which has reached FINISH or THROW. */
  public void commit(Attempt attempt) {
    if (isOver()
        || attempt.number() != next
        || (attempt.op() != Op.FINISH && attempt.op() != Op.THROW)) {
      throw new IllegalStateException("iteration " + attempt.number() + " cannot commit now");
    }
    attempt.iteration().commit();
    chip.committedInstructions.add(attempt.instructions());
    counters.committedCycles.add(attempt.cycles);
    advance(attempt.op() == Op.FINISH);
    release(attempt);
  }

  private void advance(boolean goesOn) {
    counters.committed.increment();
    counters.commits.add(chip.clock.now());
    next++;
    stopped |= !goesOn;
    if (next % COMMITS_BETWEEN_POLLS == 0 && !stopped) {
      stopped = !monitor.keepRunning(counters.committed.value(), loop.count() - next);
    }
  }

  /**
   * Throws an attempt away.
   *
   * @param cause one of the scheme's own counters, named {@code aborts.CAUSE}
   * @param site the line to blame, or {@link Counters#NO_SITE}
   */
  public void abort(Attempt attempt, Counter cause, int site) {
    attempt.iteration().abort();
    cause.increment();
    counters.aborted.addAt(site, 1);
    counters.aborts.add(chip.clock.now());
    counters.abortedCycles.add(attempt.cycles);
    counters.abortedInstructions.add(attempt.instructions());
    release(attempt);
  }

  /** The same for one that lies beyond the loop's end. */
  public void abortAfterExit(Attempt attempt) {
    abort(attempt, counters.exitAborts, Counters.NO_SITE);
  }

  /** The same for one that makes way for an iteration which is about to {@link #runAlone}. */
  public void abortToMakeWay(Attempt attempt, Attempt irrevocable) {
    abort(
        attempt,
        irrevocable.isLost() ? counters.emulationAborts : counters.irrevocableAborts,
        irrevocable.site());
  }

  private void release(Attempt attempt) {
    attempt.end();
    spare.add(attempt);
  }

  /**
   * Notes for the report that one attempt's load clashed with a store. Call it before the abort.
   *
   * @param overlaps false if they only share a line, or an entry of a table
   * @return takes the cycles that were thrown away
   */
  public SharingLog.Tally blame(
      Attempt victim, long address, int loadSite, int storeSite, boolean overlaps) {
    return chip.sharing.add(
        overlaps ? SharingLog.Kind.TRUE_SHARING : SharingLog.Kind.FALSE_SHARING,
        victim.iteration().locationAt(address),
        loadSite,
        storeSite);
  }

  /**
   * Aborts the oldest iteration's attempt, which has reached IRREVOCABLE and is the only one left,
   * and runs the iteration for good. It advances the clock, and so cannot be called from an event.
   */
  public void runAlone(Attempt irrevocable, int core) {
    counters.irrevocable.addAt(irrevocable.site(), 1);
    abortToMakeWay(irrevocable, irrevocable);
    runSerially(core);
  }

  /** Runs the oldest iteration without speculation, when no attempt exists; not from an event. */
  public void runSerially(int core) {
    if (isOver()) {
      throw new IllegalStateException("the loop has ended");
    }
    long start = chip.clock.now();
    boolean goesOn = loop.runIrrevocably(next, DirectCore.withoutTasks(chip, core));
    counters.committedCycles.add(chip.clock.now() - start);
    chip.timeline.work("committed").span(core, start, chip.clock.now(), Counters.NO_SITE);
    advance(goesOn);
  }

  /** Ends the run with an error, because the program has broken the machine's rules. */
  public void fail(Function<IntFunction<String>, String> messageFromSourceLines) {
    stopped = true;
    fault = fault == null ? messageFromSourceLines : fault;
  }

  @Nullable Function<IntFunction<String>, String> fault() {
    return fault;
  }

  /**
   * Sends an attempt's load or store through a core's caches, and returns the cycles that it
   * stalls.
   */
  public int access(Attempt attempt, int core, boolean write) {
    chip.counters.chargeTo(attempt.site());
    chip.accesses.increment();
    int latency =
        chip.memory.access(
            core,
            chip.memory.lineOf(attempt.address()),
            attempt.size(),
            write,
            attempt.op() == Op.STORE ? AccessKind.WRITE : AccessKind.READ);
    chip.counters.chargeTo(Counters.NO_SITE);
    return Chip.stallOf(latency);
  }
}
