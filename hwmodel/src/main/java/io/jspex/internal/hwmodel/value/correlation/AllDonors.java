package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongLongHashMap;

/**
 * Unbounded links need no lists: a word's donors are those with its key that took it before the
 * word was evicted.
 */
final class AllDonors implements DonorTable {
  private static final int TIME_SHIFT = 16;

  private final LinkTable links;
  private final int lineWords;

  /** For each line, when it left, above a bit for each word that had links. */
  private final LongLongHashMap evicted = new LongLongHashMap();

  AllDonors(LinkTable links, int lineWords) {
    this.links = links;
    this.lineWords = lineWords;
  }

  @Override
  public void add(long line, int firstWord) {
    int linked = 0;
    for (int place = 0; place < lineWords; place++) {
      int word = firstWord + place;
      linked |= links.isInRing(word) && links.next(word) != word ? 1 << place : 0;
    }
    if (linked != 0) {
      evicted.put(line, links.now() << TIME_SHIFT | linked);
    }
  }

  @Override
  public void remove(long line) {
    evicted.remove(line);
  }

  @Override
  public void remove(long line, int place) {
    int index = evicted.indexOf(line);
    if (evicted.indexExists(index)) {
      evicted.indexReplace(index, evicted.indexGet(index) & ~(1L << place));
    }
  }

  /** A time before every link if the word has no entry. */
  private long evictedAt(long line, int place) {
    long entry = evicted.get(line);
    return (entry & (1L << place)) == 0 ? 0 : entry >>> TIME_SHIFT;
  }

  @Override
  public int find(long line, int place, long key) {
    long time = evictedAt(line, place);
    int oldest = time == 0 ? LinkTable.NONE : links.oldest(key);
    return oldest != LinkTable.NONE && links.hasLasted(oldest, time) ? oldest : LinkTable.NONE;
  }

  @Override
  public boolean hasDonorIn(long line, int place, long key, int from, int to) {
    long time = evictedAt(line, place);
    for (int word = from; word < to; word++) {
      if (links.key(word) == key && links.hasLasted(word, time)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void collect(long line, int place, long key, IntArrayList donors) {
    long time = evictedAt(line, place);
    int oldest = find(line, place, key);
    for (int word = oldest; word != LinkTable.NONE && links.hasLasted(word, time); ) {
      donors.add(word);
      word = links.next(word) == oldest ? LinkTable.NONE : links.next(word);
    }
  }
}
