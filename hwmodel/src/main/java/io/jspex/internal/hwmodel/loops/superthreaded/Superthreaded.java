package io.jspex.internal.hwmodel.loops.superthreaded;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.LoopScheme;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.loops.ring.Ring;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.UpdateBus;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.settings.Settings;

/**
 * The superthreaded ring: each thread runs one iteration, forks the next after its continuation,
 * tells its successors which stores to wait for, computes, and writes back in order. Nothing is
 * squashed for data. Threads forked beyond the loop's end may run on as <em>wrong threads</em>,
 * beside the code after the loop, and so prefetch.
 *
 * <p>From "The Impact of Incorrectly Speculated Memory Operations in a Multithreaded Architecture",
 * Sendag, Chen and Lilja, 2005, sections 2, 3.2 and 4.3. Our choices:
 *
 * <ul>
 *   <li>The unit that finds the exit runs the code after the loop, and forks the next loop's first
 *       thread onto its neighbour.
 *   <li>A thread whose fork must wait for a unit goes on meanwhile. A fork forwards the index and
 *       each word that the continuation has stored.
 *   <li>Each declaration stands for one store. Targets that were not written are released when the
 *       computation ends.
 *   <li>A thread with a full buffer waits until it is the head, and then writes through.
 *   <li>A write-back takes a cycle for each word. Its misses hold up only its own unit.
 * </ul>
 */
public final class Superthreaded extends Ring<ThreadUnit> implements LoopScheme {
  private static final long NOT_FOUND = Long.MAX_VALUE;

  final UpdateBus bus;
  final ThreadCounters counters;
  final int bufferWords;
  final int valueCycles;
  final int wrongInstructions;

  private final int forkCycles;
  private final boolean runsWrongThreads;
  private final boolean testsBeforeFork;
  private int serialUnit;

  /** The oldest thread that has found the exit. */
  private long exit = NOT_FOUND;

  /** The words that the youngest thread's fork carries, besides the index. */
  private int forkedWords;

  private long nextWriteBack;

  public Superthreaded(Chip chip) {
    super(chip);
    Settings settings = chip.settings;
    bufferWords = settings.limit("ring.buffer_words");
    forkCycles = settings.integer("ring.fork_cycles");
    valueCycles = settings.integer("ring.value_cycles");
    runsWrongThreads = settings.flag("ring.wrong_threads");
    wrongInstructions = settings.integer("ring.wrong_instructions");
    testsBeforeFork = settings.choice("ring.bound_test").equals("before-fork");
    counters = new ThreadCounters(chip.counters);
    bus = chip.memory.updateCopies(chip.clock, chip.counters);
    for (int id = 0; id < chip.topology.cores(); id++) {
      cores.add(new ThreadUnit(this, chip, id));
    }
  }

  @Override
  public int serialCore() {
    return serialUnit;
  }

  @Override
  public void run(LoopRun loop) {
    abortAfterExit(head);
    begin(loop, serialUnit + 1);
    exit = NOT_FOUND;
    forkedWords = 0;
    drive();
    if (head == unstarted || !coreOf(head).isWrong()) {
      // The run was stopped, and no thread has found an exit.
      abortAfterExit(head);
    }
    awaitDrains();
  }

  @Override
  public void finish(LoopFindings findings) {
    abortAfterExit(head);
    if (chip.clock.now() > 0) {
      double inLoops = (double) chip.counters.counter("loop_cycles").value();
      findings.figures().put("ring.parallel_fraction", inLoops / (double) chip.clock.now());
    }
  }

  @Override
  protected void ranAlone(ThreadUnit unit) {
    serialUnit = unit.id;
    exit = NOT_FOUND;
    forkedWords = 0;
  }

  boolean isHead(Attempt thread) {
    return thread.number() == head;
  }

  boolean isBeyondCount(Attempt thread) {
    return thread.number() >= run().loop.count();
  }

  /** A thread has ended its continuation. */
  void fork(ThreadUnit parent) {
    forkedWords = parent.sent.size();
    launch();
  }

  @Override
  protected void launch() {
    if (hasFreeCore()
        && exit == NOT_FOUND
        && (head == unstarted || coreOf(unstarted - 1).hasForked)
        && !(testsBeforeFork && unstarted == run().loop.count())) {
      counters.forks.increment();
      coreOf(unstarted).start(run(), unstarted, forkCycles + valueCycles * (1L + forkedWords));
      unstarted++;
    }
  }

  boolean allDeclaredBefore(long thread) {
    for (long number = head; number < thread; number++) {
      if (!coreOf(number).hasDeclared) {
        return false;
      }
    }
    return true;
  }

  void wakeAfter(long thread) {
    for (long number = thread + 1; number < unstarted; number++) {
      coreOf(number).wake();
    }
  }

  /** Whether a load matches a target store that is still to come. */
  boolean mustWait(Attempt reader) {
    int missing = reader.missing();
    for (long number = reader.number() - 1; number >= head && missing != 0; number--) {
      ThreadUnit upstream = coreOf(number);
      if ((upstream.targets.pendingIn(reader.word()) & missing) != 0) {
        return true;
      }
      missing &= ~upstream.sent.maskIn(reader.word());
    }
    return false;
  }

  /** Feeds a load with what earlier threads have sent; returns whether there was any. */
  boolean forwardTo(Attempt reader) {
    boolean any = false;
    for (long number = reader.number() - 1; number >= head && reader.missing() != 0; number--) {
      any |= reader.take(coreOf(number).sent, number);
    }
    if (any) {
      counters.forwarded.addAt(reader.site(), 1);
    }
    return any;
  }

  /** Notes the threads that have missed a store. That is an error only if one becomes the head. */
  void checkReaders(long writer, long word, int mask, int storeSite) {
    for (long number = writer + 1; number < unstarted; number++) {
      ThreadUnit unit = coreOf(number);
      Attempt reader = unit.attempt();
      int entry = reader.reads.staleAfter(word, mask, writer);
      if (entry != ReadLog.ABSENT && unit.undeclared == null && !unit.isWrong()) {
        String location = reader.iteration().locationAt(reader.reads.address(entry));
        unit.undeclared =
            new ThreadUnit.Undeclared(
                number, reader.reads.site(entry), writer, storeSite, location);
      }
    }
  }

  /** A thread that is not known to be wrong has ended its computation. */
  void finished(Attempt thread) {
    if (thread.op() == Op.THROW || thread.number() >= run().loop.count() - 1) {
      exit = thread.number();
      if (!runsWrongThreads) {
        abortAfterExit(exit + 1);
      }
      for (long number = exit + 1; number < unstarted && !coreOf(number).isWrong(); number++) {
        counters.wrongThreads.add(coreOf(number).hasEnded() ? 0 : 1);
        coreOf(number).markWrong();
      }
    }
    tryToRetire();
  }

  @Override
  protected long retirementDelay() {
    return nextWriteBack > chip.clock.now() ? nextWriteBack - chip.clock.now() : 0;
  }

  @Override
  protected void retireHead() {
    ThreadUnit unit = coreOf(head);
    WriteBuffer unsent = unit.unsent;
    for (int entry = 0; entry < unsent.size(); entry++) {
      checkReaders(head, unsent.word(entry), unsent.mask(entry), unsent.site(entry));
    }
    WriteBuffer writes = unit.attempt().writes;
    int words = writes.size() < bufferWords ? writes.size() : bufferWords;
    unit.drain(writes, words);
    nextWriteBack = chip.clock.now() + words;
    serialUnit = unit.id;
    run().commit(unit.release(committedWork));
    head++;
    if (run().isOver()) {
      return;
    }
    launch();
    ThreadUnit.Undeclared undeclared = coreOf(head).undeclared;
    if (undeclared != null) {
      run().fail(undeclared::describe);
    }
    coreOf(head).wake();
    tryToRetire();
  }
}
