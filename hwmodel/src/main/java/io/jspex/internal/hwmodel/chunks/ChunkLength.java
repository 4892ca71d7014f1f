package io.jspex.internal.hwmodel.chunks;

import java.util.SplittableRandom;

/**
 * The most instructions in a thread's next chunk. The paper only says that frequent rollbacks
 * should shorten chunks: here a rollback halves the limit, and a commit adds a step.
 */
final class ChunkLength {
  private final ChunkSettings settings;
  private final SplittableRandom random;
  private int limit;

  ChunkLength(ChunkSettings settings, SplittableRandom random) {
    this.settings = settings;
    this.random = random;
    limit = settings.length();
  }

  int next() {
    return settings.random() ? 1 + random.nextInt(limit) : limit;
  }

  void committed() {
    if (settings.adaptive()) {
      limit = Math.min(settings.maxLength(), limit + settings.lengthStep());
    }
  }

  void rolledBack() {
    if (settings.adaptive()) {
      limit = Math.max(settings.minLength(), limit / 2);
    }
  }
}
