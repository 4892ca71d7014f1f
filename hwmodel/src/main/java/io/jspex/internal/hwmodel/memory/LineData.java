package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.prefetch.LineWords;

/** One word for each line of a cache, which lasts as long as the line stays. It starts at zero. */
final class LineData implements CachePart, LineWords {
  private final CacheArray array;
  private final long[] words;

  LineData(Cache cache) {
    array = cache.array;
    words = new long[array.slots()];
    cache.attach(this);
  }

  @Override
  public boolean seesHits() {
    return false;
  }

  @Override
  public void filled(int slot) {
    words[slot] = 0;
  }

  @Override
  public long get(long line) {
    int slot = array.find(line);
    return slot == CacheArray.ABSENT ? 0 : words[slot];
  }

  @Override
  public void set(long line, long word) {
    int slot = array.find(line);
    if (slot != CacheArray.ABSENT) {
      words[slot] = word;
    }
  }
}
