package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.settings.Settings;

/**
 * A typed view of the settings of ordered tasks. Queue sizes are for each core; with objects, for
 * each tile.
 *
 * @param byObject whether conflicts are found as in Chronos
 * @param rollsBack false if a task commits as it finishes, in whatever order
 * @param ordered false if tasks are dispatched as they come
 * @param sendSlots 0 for no limit
 */
record SwarmSettings(
    boolean byObject,
    boolean rollsBack,
    boolean ordered,
    int sendSlots,
    int taskSlots,
    int commitSlots,
    int enqueueCycles,
    int dequeueCycles,
    int finishCycles,
    int maxChildren,
    int argumentWords,
    boolean placeByHints,
    int backoffCycles,
    double spillThreshold,
    int spillBatch,
    boolean exactSets,
    int signatureBits,
    int signatureWays,
    int checkCycles,
    int compareCycles,
    boolean canaryPerLine,
    double missRate,
    int gvtPeriod,
    long seed) {

  static SwarmSettings of(Settings settings) {
    boolean instant = settings.flag("zero_latency");
    boolean byObject = settings.choice("speculation").equals("chronos");
    String mode = settings.choice("chronos.mode");
    return new SwarmSettings(
        byObject,
        mode.equals("speculative"),
        !mode.equals("non-speculative"),
        byObject ? settings.integer("chronos.send_buffer") : 0,
        settings.limit(byObject ? "chronos.task_queue" : "tasks.queue_per_core"),
        mode.equals("speculative")
            ? settings.limit(byObject ? "chronos.commit_queue" : "tasks.commit_queue_per_core")
            : Integer.MAX_VALUE,
        settings.integer("tasks.enqueue_cycles"),
        settings.integer("tasks.dequeue_cycles"),
        settings.integer("tasks.finish_cycles"),
        settings.limit("tasks.max_children"),
        settings.integer("tasks.argument_words"),
        settings.choice("tasks.placement").equals("hints"),
        settings.integer("tasks.backoff_cycles"),
        settings.fraction("spill.threshold"),
        settings.integer("spill.batch"),
        settings.choice("conflicts.detector").equals("exact"),
        settings.integer("conflicts.signature_bits"),
        settings.integer("conflicts.signature_ways"),
        instant ? 0 : settings.integer("conflicts.check_cycles"),
        instant ? 0 : settings.integer("conflicts.compare_cycles"),
        settings.choice("conflicts.canaries").equals("per-line"),
        settings.fraction("conflicts.miss_rate"),
        settings.integer("gvt.period"),
        settings.number("seed"));
  }

  /** A tile's share of a queue; an unbounded queue stays unbounded. */
  int forTile(int slots, int cores) {
    return byObject ? slots : (int) Math.min(Integer.MAX_VALUE, (long) slots * cores);
  }
}
