package io.jspex.internal.hwmodel.superscalar;

import io.jspex.internal.hwmodel.settings.Settings;

/**
 * The settings that the four front ends share.
 *
 * @param longLine the instructions in a line of the extended and the prefetch front end
 * @param allBranches whether a conditional branch that is not taken ends a fetch too
 * @param cacheSets 0 where misses are injected
 */
record SuperscalarSettings(
    int width,
    int longLine,
    boolean allBranches,
    double missRate,
    int missPenalty,
    int cacheSets,
    int cacheWays,
    boolean predicts,
    double mispredictionRate,
    int branchPenalty,
    long seed) {
  static SuperscalarSettings of(Settings settings) {
    int width = settings.integer("superscalar.width");
    int line = settings.integer("superscalar.line");
    int ways = settings.integer("superscalar.cache_ways");
    boolean cached = settings.choice("superscalar.misses").equals("cache");
    return new SuperscalarSettings(
        width,
        line == 0 ? 2 * width : line,
        settings.choice("superscalar.branches").equals("all"),
        settings.fraction("superscalar.miss_rate"),
        settings.integer("superscalar.miss_penalty"),
        cached ? settings.integer("superscalar.cache_lines") / ways : 0,
        ways,
        settings.choice("superscalar.mispredictions").equals("predictor"),
        settings.fraction("superscalar.misprediction_rate"),
        settings.integer("superscalar.misprediction_penalty"),
        settings.number("seed"));
  }
}
