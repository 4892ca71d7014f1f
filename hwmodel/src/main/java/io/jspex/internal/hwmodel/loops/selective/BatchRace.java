package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import io.jspex.internal.hwmodel.time.Event;
import org.jspecify.annotations.Nullable;

/**
 * The batched variant, which section 6 of the paper proposes and does not build. Core 0 runs a
 * batch of iterations serially while the others speculate on the same ones, and check them once. A
 * batch that passes before the serial run has ended is adopted. Both then start the next together.
 */
final class BatchRace extends LaunchRing {
  private final SerialCore serial;
  private final Lane batch;
  private final int size;
  private final Event check = Event.of(this::endCheck);
  private final Counter adopted;
  private final Counter failed;
  private final Counter late;
  private final Counter batchAborts;
  private final Counter overtakenAborts;

  /** The first read of this batch that came too early, which only its check finds. */
  private SharingLog.@Nullable Tally violation;

  private boolean checked;

  BatchRace(Chip chip, LaunchCounters counters, SerialCore serial) {
    super(chip, counters, 1);
    this.serial = serial;
    batch = new Lane(chip.timeline);
    size = chip.settings.integer("selective.batch");
    adopted = chip.counters.counter("selective.batches.adopted");
    failed = chip.counters.counter("selective.batches.failed");
    late = chip.counters.counter("selective.batches.late");
    batchAborts = chip.counters.counter("aborts.batch");
    overtakenAborts = chip.counters.counter("aborts.overtaken");
  }

  @Override
  void execute(LoopRun loop) {
    while (!loop.isOver()) {
      race(loop, Math.min(loop.loop.count(), loop.oldest() + size));
    }
  }

  private void race(LoopRun loop, long end) {
    restart(loop, end);
    violation = null;
    checked = false;
    launch();
    serial.start(loop, loop.oldest(), 0);
    while (!checked || violation != null) {
      if (serial.hasEnded()) {
        long next = serial.attempt().number() + 1;
        if (next == end || serial.attempt().op() != Op.FINISH) {
          discardBatch(loop);
          serial.commit(loop);
          return;
        }
        serial.lane.add(serial);
        serial.start(loop, next, 0);
      }
      chip.clock.fireNext();
    }
    adopted.increment();
    serial.lane.add(serial);
    serial.lane.abort(loop, overtakenAborts);
    batch.drain();
    batch.commit(loop);
    awaitDrains();
  }

  private void discardBatch(LoopRun loop) {
    cancelRetirement();
    chip.clock.cancel(check);
    while (unstarted > head) {
      loop.abort(discardYoungest(), batchAborts, Counters.NO_SITE);
    }
    long cycles = batch.abort(loop, batchAborts);
    if (checked && violation != null) {
      violation.addAbortedCycles(cycles);
    }
    (checked ? failed : late).increment();
  }

  @Override
  void feed(LaunchCore reader) {
    super.feed(reader);
    for (int i = batch.size() - 1; i >= 0 && reader.attempt().missing() != 0; i--) {
      reader.take(batch.get(i).writes, batch.get(i).number());
    }
  }

  @Override
  void readTooEarly(long reader, int site, SharingLog.Tally blame) {
    violation = violation == null ? blame : violation;
  }

  @Override
  protected long retirementDelay() {
    return 0;
  }

  @Override
  protected void retireHead() {
    LaunchCore core = coreOf(head++);
    if (core.attempt().op() == Op.THROW) {
      limit = head;
      abortAfterExit(head);
    }
    core.countLaunch(counters);
    batch.add(core);
    if (head == limit) {
      chip.clock.schedule(check, checkCycles);
    }
    launch();
    tryToRetire();
  }

  private void endCheck() {
    countCheck();
    checked = true;
  }
}
