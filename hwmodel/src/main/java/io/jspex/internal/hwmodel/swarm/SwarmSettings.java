package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.settings.Settings;

/** A typed view of Swarm's settings. Queue sizes are for each core. */
record SwarmSettings(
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
    return new SwarmSettings(
        settings.limit("tasks.queue_per_core"),
        settings.limit("tasks.commit_queue_per_core"),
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
  static int forTile(int perCore, int cores) {
    return (int) Math.min(Integer.MAX_VALUE, (long) perCore * cores);
  }
}
