package io.jspex.internal.hwmodel.loops.selective;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;
import io.jspex.internal.hwmodel.loops.ring.RingCore;
import io.jspex.internal.hwmodel.machine.Chip;
import org.jspecify.annotations.Nullable;

/**
 * Core 0, when it runs iterations in order and as fast as a serial loop: for the profile, or beside
 * a batch. They are attempts only so that their ops can be seen, and a batch can replace them.
 */
final class SerialCore extends RingCore {
  /** Its attempts that have ended and not committed. */
  final Lane lane;

  @Nullable LaunchProfile profile;

  SerialCore(Chip chip) {
    super(chip, 0);
    lane = new Lane(chip.timeline);
  }

  @Override
  protected void reset() {}

  @Override
  protected int load(Attempt running) {
    if (running.beginLoad() && profile != null) {
      profile.load(running);
    }
    for (int i = lane.size() - 1; i >= 0 && running.missing() != 0; i--) {
      running.take(lane.get(i).writes, lane.get(i).number());
    }
    running.endLoad();
    return access(running);
  }

  @Override
  protected int store(Attempt running) {
    if (running.store() && profile != null) {
      profile.store(running);
    }
    return access(running);
  }

  @Override
  protected int mark(Attempt running) {
    if (profile != null) {
      profile.mark(running);
    }
    return 0;
  }

  @Override
  protected void ended(Attempt running) {}

  /** Commits its lane and then its attempt, which has ended; no others may exist. */
  void commit(LoopRun run) {
    if (hasFinished()) {
      lane.add(this);
      lane.commit(run);
      return;
    }
    lane.commit(run);
    Attempt irrevocable = release(chip.timeline.work("aborted"));
    if (run.isOver()) {
      run.abortAfterExit(irrevocable);
    } else {
      run.runAlone(irrevocable, id);
    }
  }
}
