package io.jspex.internal.hwmodel.loops.stm;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.stats.Timeline;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A software transactional memory that keeps a loop's order. Batches of iterations are dealt round
 * the threads as transactions. One may commit once all before it have finished; until then it is
 * parked, and its thread starts the next.
 *
 * <p>After "Parallelizing the sparse matrix transposition: reducing the programmer effort using
 * transactional memory", Gonzalez-Mesa, Gutierrez and Plata, 2013, section 3. The rules for
 * conflicts are in {@link OrderedProtocol}, and those of the paper's two rivals in {@link
 * PlainProtocol} and {@link NoProtocol}. Our choices:
 *
 * <ul>
 *   <li>A value comes from the nearest earlier writer.
 *   <li>The abort of a parked transaction also discards its thread's later ones.
 *   <li>A thread that waits keeps trying to commit what it has parked, and its spinning is free.
 *   <li>A commit takes effect when it has written its last word.
 *   <li>An iteration that cannot be undone waits until its transaction is the oldest, and cuts it
 *       in two.
 * </ul>
 */
public final class OrderedStm implements LoopScheme {
  /** Without an STM nothing is parked, but the emulator lets a thread get only so far ahead. */
  private static final int SLOTS_WITHOUT_STM = 64;

  final Chip chip;
  final StmCounters counters;
  final StmCosts costs;
  final Progress progress;
  final Protocol protocol;
  final boolean retriesAtOnce;

  private final int batch;
  private final double missRate;
  private final Random random;
  private final Timeline.Work committedWork;
  private final Timeline.Work abortedWork;
  private final StmThread[] threads;
  private @Nullable LoopRun run;

  // Numbers of transactions: the first that has not committed, the first whose iterations have not
  // gone to the heap, and a bound on those that have begun.
  private long oldest;
  private long unsettled;
  private long newest;

  private long ranAlone;

  public OrderedStm(Chip chip) {
    this.chip = chip;
    Settings settings = chip.settings;
    int cores = chip.topology.cores();
    counters = new StmCounters(chip.counters);
    costs = new StmCosts(chip, counters.instructions);
    progress = new Progress(cores);
    retriesAtOnce = settings.choice("stm.retry").equals("at-once");
    batch = settings.integer("stm.batch");
    missRate = settings.fraction("conflicts.miss_rate");
    random = new Random(settings.number("seed"));
    committedWork = chip.timeline.work("committed");
    abortedWork = chip.timeline.work("aborted");
    threads = new StmThread[cores];
    String system = settings.choice("stm.system");
    int slots;
    if (system.equals("ordered")) {
      protocol = new OrderedProtocol(this, settings);
      slots = settings.integer("stm.slots");
    } else if (system.equals("plain")) {
      protocol = new PlainProtocol(this, settings, cores);
      slots = 0;
    } else {
      protocol = new NoProtocol(this);
      slots = SLOTS_WITHOUT_STM;
    }
    Arrays.setAll(threads, id -> new StmThread(this, chip.clock, id, cores, slots));
  }

  LoopRun run() {
    LoopRun current = run;
    if (current == null) {
      throw new IllegalStateException("no loop is running");
    }
    return current;
  }

  @Override
  public void run(LoopRun loop) {
    run = loop;
    oldest = 0;
    unsettled = 0;
    newest = -1;
    progress.reset();
    startThreads();
    while (!loop.isOver()) {
      fireNext();
      Transaction first = find(oldest);
      if (first != null && first.blocked && !loop.isOver()) {
        runAlone(first);
      }
    }
    discardFrom(unsettled, null);
    while (oldest < unsettled) {
      fireNext();
    }
    stopThreads();
    protocol.endLoop();
    run = null;
  }

  private void fireNext() {
    if (!chip.clock.fireNext()) {
      throw new IllegalStateException("all threads wait, at transaction " + oldest);
    }
  }

  private void startThreads() {
    for (StmThread thread : threads) {
      thread.start();
    }
  }

  private void stopThreads() {
    for (StmThread thread : threads) {
      thread.stop();
    }
  }

  private void wakeThreads() {
    for (StmThread thread : threads) {
      thread.notice();
    }
  }

  long oldest() {
    return oldest;
  }

  long newest() {
    return newest;
  }

  /** The transaction with this number, if it has begun and neither committed nor aborted. */
  @Nullable Transaction find(long number) {
    Transaction slot = threads[(int) (number % threads.length)].slotOf(number);
    return slot.number == number ? slot : null;
  }

  boolean isToRun(long number) {
    return !run().isOver() && number * batch < run().loop.count();
  }

  /** Whether a conflict is seen; it is, unless faults are being injected. */
  boolean notices() {
    return missRate == 0 || random.nextDouble() >= missRate;
  }

  void begin(Transaction transaction, long number) {
    transaction.number = number;
    newest = number > newest ? number : newest;
    // An iteration that ran alone leaves the rest of its batch.
    long first = number * batch > run().oldest() ? number * batch : run().oldest();
    transaction.attempts.add(run().start(first));
    chip.addresses.startLine(transaction.thread.id);
    protocol.begin(transaction);
  }

  /** Starts the batch's next iteration, if it has one. */
  boolean extend(Transaction transaction) {
    long next = transaction.attempt().number() + 1;
    boolean hasMore = next % batch != 0 && next < run().loop.count();
    if (hasMore) {
      transaction.attempts.add(run().start(next));
    }
    return hasMore;
  }

  /** Completes a load, which goes to the caches only for what no buffer had; returns its stall. */
  int endLoad(Transaction reader, Attempt attempt) {
    if (attempt.endLoad()) {
      return run().access(attempt, reader.thread.id, false);
    }
    chip.accesses.addAt(attempt.site(), 1);
    return 0;
  }

  /** The same for a store, which reaches the caches at the commit. */
  int buffer(Transaction writer, Attempt attempt) {
    writer.store(attempt);
    chip.accesses.addAt(attempt.site(), 1);
    return 0;
  }

  void finished(Transaction transaction) {
    transaction.finished = true;
    progress.finish(transaction.thread.id);
    Transaction safe = protocol.detectsEagerly() ? find(unsettled) : null;
    while (safe != null && safe.finished && !run().isOver()) {
      settle(safe);
      safe = find(unsettled);
    }
    wakeThreads();
  }

  /** Puts in the heap a transaction that nothing can abort. To the others it is still pending. */
  private void settle(Transaction transaction) {
    transaction.book(committedWork);
    commitIterations(transaction, transaction.attempts.size());
    unsettled++;
  }

  private void commitIterations(Transaction transaction, int count) {
    for (int place = 0; place < count; place++) {
      if (run().isOver()) {
        run().abortAfterExit(transaction.attempts.get(place));
      } else {
        run().commit(transaction.attempts.get(place));
      }
    }
    transaction.attempts.clear();
  }

  /** A thread has written a transaction back. */
  void commit(Transaction transaction) {
    if (transaction.number == unsettled) {
      settle(transaction);
    }
    counters.committed.increment();
    counters.outOfOrder.add(transaction.number == oldest ? 0 : 1);
    progress.commit(transaction.thread.id);
    release(transaction, true);
    while (progress.hasCommitted(oldest)) {
      oldest++;
    }
    Transaction first = find(oldest);
    if (first != null && !run().isOver()) {
      protocol.reachTurn(first);
    }
    wakeThreads();
  }

  private void release(Transaction transaction, boolean committed) {
    protocol.release(transaction, committed);
    transaction.clear();
  }

  /** Its thread's later transactions must be aborted too, before any event. */
  void abort(Transaction victim, StmCounters.Cause cause, int site, SharingLog.Tally blame) {
    blame.addAbortedCycles(rollBack(victim, cause.transactions()));
    for (int place = 0; place < victim.attempts.size(); place++) {
      run().abort(victim.attempts.get(place), cause.iterations(), site);
    }
    release(victim, false);
  }

  /** Returns the cycles that are lost. */
  private long rollBack(Transaction victim, Counter cause) {
    cause.increment();
    counters.aborted.increment();
    victim.thread.rollBack(victim);
    progress.rewind(victim.number);
    return victim.book(abortedWork);
  }

  /** Makes way for an attempt that cannot be undone, or with null for the loop's end. */
  private void discardFrom(long first, @Nullable Attempt irrevocable) {
    for (; newest >= first; newest--) {
      Transaction victim = find(newest);
      if (victim == null) {
        continue;
      }
      rollBack(victim, irrevocable == null ? counters.exitAborts : counters.irrevocableAborts);
      for (int place = 0; place < victim.attempts.size(); place++) {
        if (irrevocable == null) {
          run().abortAfterExit(victim.attempts.get(place));
        } else {
          run().abortToMakeWay(victim.attempts.get(place), irrevocable);
        }
      }
      release(victim, false);
    }
  }

  private void runAlone(Transaction transaction) {
    Attempt irrevocable = transaction.attempt();
    int thread = transaction.thread.id;
    int before = transaction.lastPlace();
    discardFrom(transaction.number + 1, irrevocable);
    long cycles;
    if (before == 0) {
      rollBack(transaction, counters.irrevocableAborts);
      cycles = 0;
    } else {
      transaction.thread.rollBack(transaction);
      transaction.book(committedWork);
      cycles = costs.commit(transaction);
      counters.commitCycles.add(cycles);
      counters.committed.increment();
    }
    stopThreads();
    chip.clock.advance(cycles);
    commitIterations(transaction, before);
    release(transaction, before > 0);
    if (run().isOver()) {
      run().abortAfterExit(irrevocable);
      return;
    }
    ranAlone++;
    run().runAlone(irrevocable, thread);
    if (run().oldest() % batch == 0) {
      progress.finish(thread);
      progress.commit(thread);
      oldest++;
      unsettled++;
    }
    startThreads();
  }

  @Override
  public void finish(LoopFindings findings) {
    counters.addFigures(findings.figures());
    if (ranAlone > 0 && protocol instanceof NoProtocol) {
      findings
          .notes()
          .add(
              "stm.system = none: iterations that the emulator could not undo ran alone and"
                  + " unchecked, so real threads would be faster");
    }
  }
}
