package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Swarm's counters; {@code docs/counters.md} defines them. */
final class SwarmCounters {
  final Counter committedCycles;
  final Counter abortedCycles;
  final Counter spillCycles;
  final Counter emptyStalls;
  final Counter commitQueueStalls;
  final Counter taskQueueStalls;
  final Counter irrevocableStalls;
  final Counter edgeStalls;
  final Counter sendStalls;
  final Counter abortedInstructions;
  final Counter irrevocableTasks;
  final Counter discardedTasks;
  final Counter committedSpawners;
  final Counter abortedSpawners;
  final Counter refusedEnqueues;
  final Counter delayedEnqueues;
  final Counter overflowedEnqueues;
  final Counter reservedSlotUses;
  final Counter coalescers;
  final Counter splitters;
  final Counter spilledTasks;
  final Counter tileChecks;
  final Counter comparisons;
  final Counter globalChecks;
  final Counter canaryChecks;
  final Counter l1Flushes;
  final Counter gvtUpdates;
  final Histogram taskLengths;
  final QueueSizes taskQueues;
  final QueueSizes commitQueues;
  final Timeline.Work committedWork;
  final Timeline.Work abortedWork;
  final Timeline.Work spillWork;
  final Timeline.Events commitTimes;
  final Timeline.Events abortTimes;

  private final Counter[] aborts = new Counter[AbortCause.values().length];

  SwarmCounters(Chip chip, SwarmSettings settings) {
    Counters counters = chip.counters;
    committedCycles = counters.counter("core_cycles.committed");
    abortedCycles = counters.counter("core_cycles.aborted");
    spillCycles = counters.counter("core_cycles.spill");
    emptyStalls = counters.counter("stalls.no_task");
    commitQueueStalls = counters.counter("stalls.commit_queue");
    taskQueueStalls = counters.counter("stalls.task_queue");
    irrevocableStalls = counters.counter("stalls.irrevocable");
    // What a machine cannot have is counted where nobody looks.
    Counters unreported = new Counters();
    Counters ofLines = settings.byObject() ? unreported : counters;
    Counters ofObjects = settings.byObject() ? counters : unreported;
    edgeStalls =
        (chip.settings.integer("realms.max") > 1 ? counters : unreported)
            .counter("stalls.edge_queue");
    sendStalls = ofObjects.counter("stalls.send_buffer");
    abortedInstructions = counters.counter("instructions.aborted");
    irrevocableTasks = counters.siteCounter("tasks.irrevocable");
    discardedTasks = counters.counter("tasks.discarded");
    committedSpawners = counters.counter("spawners.committed");
    abortedSpawners = counters.counter("spawners.aborted");
    refusedEnqueues = counters.counter("enqueues.refused");
    delayedEnqueues = counters.counter("enqueues.delayed");
    overflowedEnqueues = counters.counter("enqueues.overflowed");
    reservedSlotUses = counters.counter("task_queue.reserve_uses");
    coalescers = counters.counter("spills.coalescers");
    splitters = counters.counter("spills.splitters");
    spilledTasks = counters.counter("spills.tasks");
    tileChecks = ofLines.counter("checks.signature");
    comparisons = ofLines.counter("checks.virtual_time");
    globalChecks = ofLines.counter("checks.global");
    canaryChecks = ofLines.counter("checks.canary");
    l1Flushes = ofLines.counter("l1d.flushes");
    gvtUpdates = counters.counter("gvt.updates");
    taskLengths = counters.histogram("task_length");
    taskQueues = new QueueSizes(chip, "task_queue");
    commitQueues = new QueueSizes(chip, "commit_queue");
    committedWork = chip.timeline.work("committed");
    abortedWork = chip.timeline.work("aborted");
    spillWork = chip.timeline.work("spill");
    commitTimes = chip.timeline.events("tasks.committed");
    abortTimes = chip.timeline.events("tasks.aborted");
    for (AbortCause cause : AbortCause.values()) {
      aborts[cause.ordinal()] =
          (cause == AbortCause.OBJECT ? ofObjects : counters)
              .counter("aborts." + cause.name().toLowerCase(Locale.ROOT));
    }
    counters.derive("core_cycles", () -> chip.clock.now() * chip.topology.cores());
    counters.derive(
        "core_cycles.stalled",
        () ->
            emptyStalls.value()
                + commitQueueStalls.value()
                + taskQueueStalls.value()
                + irrevocableStalls.value()
                + edgeStalls.value()
                + sendStalls.value());
  }

  Counter aborts(AbortCause cause) {
    return aborts[cause.ordinal()];
  }
}
