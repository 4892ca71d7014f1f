package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.predicates.LongIntPredicate;

/**
 * Limited links: each entry names its donors, and one that has since changed or left is ignored.
 */
final class ListedDonors implements DonorTable {
  private static final int FEWEST_SWEPT = 64;

  private final LinkTable links;
  private final int lineWords;
  private final int limit;
  private final boolean servesAny;

  /** The number of each line's entry, plus one. */
  private final LongIntHashMap entries = new LongIntHashMap();

  // For each entry: when its line left, and limit donors or NONEs for each of its words.
  private final LongArrayList times = new LongArrayList();
  private final IntArrayList donors = new IntArrayList();
  private final IntArrayList unused = new IntArrayList();

  private int sweepAt = FEWEST_SWEPT;

  ListedDonors(LinkTable links, int lineWords, int limit, boolean servesAny) {
    this.links = links;
    this.lineWords = lineWords;
    this.limit = limit;
    this.servesAny = servesAny;
  }

  @Override
  public void add(long line, int firstWord) {
    if (entries.size() >= sweepAt) {
      entries.removeAll((LongIntPredicate) (left, entry) -> releaseIfSpent(entry - 1));
      sweepAt = FEWEST_SWEPT + 2 * entries.size();
    }
    if (unused.isEmpty()) {
      unused.add(times.size());
      times.add(0);
      donors.resize(donors.size() + lineWords * limit);
    }
    int entry = unused.removeLast();
    times.set(entry, links.now());
    for (int place = 0; place < lineWords; place++) {
      list(firstWord, place, startOf(entry, place));
    }
    if (!releaseIfSpent(entry)) {
      entries.put(line, entry + 1);
    }
  }

  private void list(int firstWord, int place, int start) {
    int own = firstWord + place;
    int end = start;
    boolean linked = servesAny ? links.hasKey(own) : links.isInRing(own);
    int oldest = linked ? links.oldest(links.key(own)) : LinkTable.NONE;
    for (int word = oldest; word != LinkTable.NONE; ) {
      if (word < firstWord || word >= firstWord + lineWords) {
        donors.set(end++, word);
      }
      word = links.next(word) == oldest ? LinkTable.NONE : links.next(word);
    }
    clear(end, start + limit);
  }

  private void clear(int from, int to) {
    for (int i = from; i < to; i++) {
      donors.set(i, LinkTable.NONE);
    }
  }

  private boolean releaseIfSpent(int entry) {
    for (int i = startOf(entry, 0); i < startOf(entry + 1, 0); i++) {
      if (isDonor(entry, i)) {
        return false;
      }
    }
    unused.add(entry);
    return true;
  }

  private boolean isDonor(int entry, int index) {
    int word = donors.get(index);
    return word != LinkTable.NONE && links.hasLasted(word, times.get(entry));
  }

  private int startOf(int entry, int place) {
    return (entry * lineWords + place) * limit;
  }

  @Override
  public void remove(long line) {
    int entry = entries.remove(line) - 1;
    if (entry >= 0) {
      unused.add(entry);
    }
  }

  @Override
  public void remove(long line, int place) {
    int entry = entries.get(line) - 1;
    if (entry >= 0) {
      clear(startOf(entry, place), startOf(entry, place + 1));
    }
  }

  @Override
  public int find(long line, int place, long key) {
    return findIn(line, place, 0, Integer.MAX_VALUE);
  }

  @Override
  public boolean hasDonorIn(long line, int place, long key, int from, int to) {
    return findIn(line, place, from, to) != LinkTable.NONE;
  }

  private int findIn(long line, int place, int from, int to) {
    int entry = entries.get(line) - 1;
    for (int i = startOf(entry, place); entry >= 0 && i < startOf(entry, place + 1); i++) {
      if (isDonor(entry, i) && donors.get(i) >= from && donors.get(i) < to) {
        return donors.get(i);
      }
    }
    return LinkTable.NONE;
  }

  @Override
  public void collect(long line, int place, long key, IntArrayList found) {
    int entry = entries.get(line) - 1;
    for (int i = startOf(entry, place); entry >= 0 && i < startOf(entry, place + 1); i++) {
      if (isDonor(entry, i)) {
        found.add(donors.get(i));
      }
    }
  }
}
