package io.jspex.internal.hwmodel.threads;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.PendingSpans;
import io.jspex.internal.hwmodel.stats.Timeline;
import java.util.Arrays;

/** Charges every cycle of every core to an {@link Activity}. */
public final class CoreTimes {
  private final Chip chip;
  private final Counter cycles;
  private final Counter abortedInstructions;
  private final Counter[] counters = new Counter[Activity.values().length];
  private final Activity[] activities;
  private final int[] sites;
  private final long[] since;
  private final long[] speculativeCycles;
  private final long[] speculativeInstructions;
  private final long[] issuedCycles;
  private final PendingSpans[] speculativeSpans;
  private final Timeline.Work committedWork;
  private final Timeline.Work abortedWork;
  private long settledAt;

  CoreTimes(Chip chip) {
    this.chip = chip;
    int cores = chip.topology.cores();
    activities = new Activity[cores];
    Arrays.fill(activities, Activity.NO_THREAD);
    sites = new int[cores];
    since = new long[cores];
    speculativeCycles = new long[cores];
    speculativeInstructions = new long[cores];
    issuedCycles = new long[cores];
    speculativeSpans = new PendingSpans[cores];
    Arrays.setAll(speculativeSpans, unused -> new PendingSpans());
    committedWork = chip.timeline.work("committed");
    abortedWork = chip.timeline.work("aborted");
    Counters all = chip.counters;
    all.siteCounter(Activity.CONFLICT.counter);
    all.siteCounter(Activity.LOCK.counter);
    boolean hasChunks = chip.settings.choice("speculation").equals("chunks");
    Counters unreported = new Counters();
    for (Activity activity : Activity.values()) {
      boolean exists = hasChunks || activity.index < Activity.ISSUING.index;
      counters[activity.index] = (exists ? all : unreported).counter(activity.counter);
    }
    abortedInstructions = all.counter("instructions.aborted");
    cycles = all.counter("cycles");
    all.derive("cycles", cycles::value);
    all.derive("core_cycles", () -> cycles.value() * cores);
    all.derive("core_cycles.stalled", this::stalled);
  }

  private long stalled() {
    long sum = 0;
    for (Activity activity : Activity.values()) {
      sum += activity.counter.startsWith("stalls.") ? counters[activity.index].value() : 0;
    }
    return sum;
  }

  /** From now on the core does this, because of the code at a site. */
  public void enter(int core, Activity activity, int site) {
    if (activity != activities[core] || site != sites[core]) {
      charge(core);
      activities[core] = activity;
      sites[core] = site;
    }
  }

  public void enter(int core, Activity activity) {
    enter(core, activity, Counters.NO_SITE);
  }

  private void charge(int core) {
    long elapsed = chip.clock.now() - since[core];
    since[core] = chip.clock.now();
    long end = countedNow();
    if (activities[core] == Activity.SPECULATING) {
      speculativeCycles[core] += elapsed;
      speculativeSpans[core].add(core, end - elapsed, end);
    } else if (activities[core] == Activity.ISSUING) {
      issuedCycles[core] += elapsed;
    } else {
      if (activities[core] == Activity.WORKING) {
        committedWork.span(core, end - elapsed, end, Counters.NO_SITE);
      } else if (activities[core] == Activity.ROLLING_BACK) {
        abortedWork.span(core, end - elapsed, end, Counters.NO_SITE);
      }
      chip.counters.chargeTo(sites[core]);
      counters[activities[core].index].add(elapsed);
      chip.counters.chargeTo(Counters.NO_SITE);
    }
  }

  /** The time on the scale of the counter {@code cycles}, which stands still between regions. */
  public long countedNow() {
    return cycles.value() + chip.clock.now() - settledAt;
  }

  public void speculate(int core, int instructions) {
    chip.instructions.add(instructions);
    speculativeInstructions[core] += instructions;
  }

  /** Counts the core's speculative work as kept or lost, and returns its cycles. */
  public long endSpeculation(int core, boolean committed, int site) {
    charge(core);
    speculativeSpans[core].resolve(committed ? committedWork : abortedWork, site);
    long spent = speculativeCycles[core];
    counters[committed ? Activity.WORKING.index : Activity.ROLLING_BACK.index].add(spent);
    (committed ? chip.committedInstructions : abortedInstructions)
        .add(speculativeInstructions[core]);
    speculativeCycles[core] = 0;
    speculativeInstructions[core] = 0;
    return spent;
  }

  /**
   * Counts some of the cycles that a core has spent issuing as kept or lost: those of one chunk,
   * less any that {@link #settle} has counted already.
   */
  public void resolve(int core, boolean committed, long chunkCycles, long until, int site) {
    charge(core);
    long spent = chunkCycles < issuedCycles[core] ? chunkCycles : issuedCycles[core];
    issuedCycles[core] -= spent;
    counters[committed ? Activity.WORKING.index : Activity.ROLLING_BACK.index].add(spent);
    long end = until < spent || until > countedNow() ? countedNow() : until;
    (committed ? committedWork : abortedWork).span(core, end - spent, end, site);
  }

  /** Counts the rest of those cycles as kept. */
  public void resolveAll(int core) {
    resolve(core, true, Long.MAX_VALUE, Long.MAX_VALUE, Counters.NO_SITE);
  }

  /** Brings the counters up to date. Attempts in flight count as committed so far. */
  void settle() {
    for (int core = 0; core < activities.length; core++) {
      endSpeculation(core, true, Counters.NO_SITE);
      resolveAll(core);
    }
    cycles.add(chip.clock.now() - settledAt);
    settledAt = chip.clock.now();
  }
}
