package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.settings.Settings;

/** The settings under {@code chunks}, which {@code chunks.conf} explains. */
public record ChunkSettings(
    int checkpoints,
    int window,
    int loadQueue,
    int storeQueue,
    boolean adaptive,
    boolean random,
    int length,
    int minLength,
    int maxLength,
    int lengthStep,
    int missAfter,
    int commitCycles,
    int lineCycles,
    int rollbackCycles,
    boolean byWord,
    boolean mergesStores,
    boolean removesSilentStores,
    boolean detectsLocks,
    boolean passesBarriers,
    int spinCycles,
    int retries,
    double missRate) {

  public static ChunkSettings of(Settings settings) {
    String placement = settings.choice("chunks.placement");
    String stores = settings.choice("chunks.stores");
    return new ChunkSettings(
        settings.integer("chunks.checkpoints"),
        settings.integer("chunks.window"),
        settings.integer("chunks.load_queue"),
        settings.integer("chunks.store_queue"),
        placement.equals("adaptive"),
        placement.equals("random"),
        settings.integer("chunks.length"),
        settings.integer("chunks.min_length"),
        settings.integer("chunks.max_length"),
        settings.integer("chunks.length_step"),
        settings.integer("chunks.miss_after"),
        settings.integer("chunks.commit_cycles"),
        settings.integer("chunks.line_cycles"),
        settings.integer("chunks.rollback_cycles"),
        settings.choice("chunks.granularity").equals("word"),
        !stores.equals("all"),
        stores.equals("changed"),
        settings.flag("chunks.detect_locks"),
        settings.flag("chunks.pass_barriers"),
        settings.integer("chunks.spin_cycles"),
        settings.integer("chunks.retries"),
        settings.fraction("conflicts.miss_rate"));
  }
}
