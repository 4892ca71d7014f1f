package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.ring.Ring;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.SharingLog;
import org.jspecify.annotations.Nullable;

/** Runs a loop by a {@link LaunchPlan}, and checks each iteration before it commits. */
class LaunchRing extends Ring<LaunchCore> {
  final LaunchCounters counters;
  final int checkCycles;

  /** No iteration starts from this number on. */
  long limit;

  private final int launchCycles;
  private final int recoveryCycles;
  private @Nullable LaunchPlan plan;

  /** When the latest launch or recovery is over. */
  private long nextLaunch;

  LaunchRing(Chip chip, LaunchCounters counters, int firstCore) {
    super(chip);
    this.counters = counters;
    launchCycles = chip.settings.integer("selective.launch_cycles");
    checkCycles = chip.settings.integer("selective.check_cycles");
    recoveryCycles = chip.settings.integer("selective.recovery_cycles");
    for (int id = firstCore; id < chip.topology.cores(); id++) {
      cores.add(new LaunchCore(this, chip, id));
    }
  }

  final LaunchPlan plan() {
    LaunchPlan current = plan;
    if (current == null) {
      throw new IllegalStateException("no loop is running");
    }
    return current;
  }

  /** Runs the rest of a loop. */
  final void execute(LoopRun loop, LaunchPlan chosen) {
    plan = chosen;
    execute(loop);
    awaitDrains();
  }

  void execute(LoopRun loop) {
    restart(loop, loop.loop.count());
    drive();
    abortAfterExit(head);
  }

  final void restart(LoopRun loop, long end) {
    begin(loop, 0);
    limit = end;
    nextLaunch = 0;
  }

  @Override
  protected final void launch() {
    while (hasFreeCore()
        && unstarted < limit
        && (head == unstarted || coreOf(unstarted - 1).letsSuccessorStart())) {
      LaunchCore core = coreOf(unstarted);
      long free = core.freeAt() > chip.clock.now() ? core.freeAt() : chip.clock.now();
      core.start(run(), unstarted++, (nextLaunch > free ? nextLaunch - free : 0) + launchCycles);
      nextLaunch = core.startedAt();
      counters.launches.increment();
      counters.launchCycles.add(launchCycles);
    }
  }

  /** Feeds a load from the iterations before its own, the nearest first. */
  void feed(LaunchCore reader) {
    Attempt load = reader.attempt();
    for (long number = load.number() - 1; number >= head && load.missing() != 0; number--) {
      coreOf(number).feed(reader);
    }
  }

  /** Finds the first later iteration that has read these bytes of a store too early. */
  final void checkReaders(Attempt writer, int mask) {
    for (long number = writer.number() + 1; number < unstarted; number++) {
      Attempt reader = coreOf(number).attempt();
      int entry = reader.reads.staleAfter(writer.word(), mask, writer.number());
      if (entry != ReadLog.ABSENT) {
        int site = reader.reads.site(entry);
        long address = reader.reads.address(entry);
        readTooEarly(number, site, run().blame(reader, address, site, writer.site(), true));
        return;
      }
    }
  }

  void readTooEarly(long reader, int site, SharingLog.Tally blame) {
    squashFrom(reader, counters.disregardedAborts, site, blame);
  }

  final void guessFailed(Attempt guesser, long word, int site, boolean onAssumedPath) {
    long first = guesser.number() + 1;
    if (first < unstarted) {
      Attempt victim = coreOf(first).attempt();
      ReadLog reads = victim.reads;
      int entry = reads.staleAfter(word, -1, guesser.number());
      SharingLog.Tally blame =
          entry == ReadLog.ABSENT
              ? null
              : run().blame(victim, reads.address(entry), reads.site(entry), site, true);
      squashFrom(first, onAssumedPath ? counters.valueAborts : counters.pathAborts, site, blame);
    }
  }

  private void squashFrom(long first, Counter cause, int site, SharingLog.@Nullable Tally blame) {
    while (unstarted > first) {
      Attempt attempt = discardYoungest();
      if (blame != null) {
        blame.addAbortedCycles(attempt.cycles);
      }
      run().abort(attempt, unstarted == first ? cause : counters.squashes, site);
    }
    nextLaunch = chip.clock.now() + recoveryCycles;
    counters.recoveryCycles.add(recoveryCycles);
  }

  final void ended() {
    tryToRetire();
  }

  @Override
  protected void ranAlone(LaunchCore core) {
    nextLaunch = 0;
  }

  @Override
  protected long retirementDelay() {
    return checkCycles;
  }

  final void countCheck() {
    counters.checks.increment();
    counters.checkCycles.add(checkCycles);
  }

  @Override
  protected void retireHead() {
    LaunchCore core = coreOf(head++);
    countCheck();
    core.countLaunch(counters);
    core.drain(core.attempt().writes, core.attempt().writes.size());
    run().commit(core.release(committedWork));
    if (!run().isOver()) {
      launch();
      tryToRetire();
    }
  }
}
