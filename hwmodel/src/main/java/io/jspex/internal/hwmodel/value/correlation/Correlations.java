package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.memory.DataCacheTap;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.value.ShadowMemory;
import org.jspecify.annotations.Nullable;

/** Keeps one L1's two tables true as its lines come and go, and as words change. */
final class Correlations {
  static final int WORD_BYTES = 4;

  private static final int WORD_SHIFT = 2;
  private static final long WORD_MASK = 0xFFFF_FFFFL;

  private final DataCacheTap cache;
  private final ShadowMemory memory;
  private final int lineWords;
  private final boolean bySet;
  private final LinkTable links;
  private final DonorTable donors;

  /** The line in each slot whose data has arrived. */
  private final long[] lines;

  private final boolean[] arrived;

  /** Where the queue links: for each word, a number that it shares with its partners, or 0. */
  private final long @Nullable [] groups;

  private long latestGroup;

  Correlations(Settings settings, DataCacheTap cache, ShadowMemory memory) {
    this.cache = cache;
    this.memory = memory;
    lineWords = 1 << (cache.lineShift - WORD_SHIFT);
    String linking = settings.choice("acs.linking");
    bySet = linking.equals("same-set");
    groups = linking.equals("queue") ? new long[cache.slots * lineWords] : null;
    int limit = settings.limit("acs.links");
    links = new LinkTable(cache.slots * lineWords, limit);
    boolean servesAny = settings.choice("acs.links_serve").equals("any");
    donors =
        limit == Integer.MAX_VALUE
            ? new AllDonors(links, lineWords)
            : new ListedDonors(links, lineWords, limit, servesAny);
    lines = new long[cache.slots];
    arrived = new boolean[cache.slots];
  }

  void arrive(int slot, long line) {
    lines[slot] = line;
    arrived[slot] = true;
    donors.remove(line);
    for (int word = slot * lineWords; word < (slot + 1) * lineWords; word++) {
      link(word);
    }
  }

  void leave(int slot, long line) {
    // An entry goes when its page is forgotten, so a line whose page has gone already gets none.
    if (arrived[slot] && memory.holds(line << cache.lineShift)) {
      donors.add(line, slot * lineWords);
    }
    arrived[slot] = false;
    for (int word = slot * lineWords; word < (slot + 1) * lineWords; word++) {
      unlink(word);
    }
  }

  private void link(int word) {
    long address = addressOf(word);
    if (isKnown(address) && (groups == null || groups[word] != 0)) {
      links.link(word, groups == null ? keyAt(address) : groups[word], valueAt(address));
    }
  }

  private void unlink(int word) {
    links.unlink(word);
    if (groups != null) {
      groups[word] = 0;
    }
  }

  /** The word at this address may hold another value now. One that does not keeps its links. */
  void written(long address) {
    int word = wordAt(address);
    if (word == LinkTable.NONE || !arrived[word / lineWords]) {
      donors.remove(lineOf(address), placeOf(address));
    } else if (links.hasKey(word) && isKnown(address) && links.value(word) == valueAt(address)) {
      return;
    }
    if (word != LinkTable.NONE) {
      unlink(word);
      if (arrived[word / lineWords]) {
        link(word);
      }
    }
  }

  /** Links a word that has just been stored to one that has the same value, if both are here. */
  void join(long stored, long partner) {
    int word = wordAt(stored);
    int other = wordAt(partner);
    if (groups == null
        || word == LinkTable.NONE
        || other == LinkTable.NONE
        || word == other
        || !isKnown(partner)
        || valueAt(partner) != valueAt(stored)) {
      return;
    }
    if (groups[other] == 0) {
      regroup(groups, other, ++latestGroup);
    }
    if (groups[word] != groups[other]) {
      regroup(groups, word, groups[other]);
    }
  }

  private void regroup(long[] byWord, int word, long group) {
    links.unlink(word);
    byWord[word] = group;
    if (arrived[word / lineWords]) {
      link(word);
    }
  }

  /** Drops the entries of every line that a range touches. */
  void forget(long address, int bytes) {
    for (long line = lineOf(address); line <= lineOf(address + bytes - 1); line++) {
      donors.remove(line);
    }
  }

  /** A donor for the absent word at this address, or {@link LinkTable#NONE}. */
  int donorOf(long address) {
    return isKnown(address)
        ? donors.find(lineOf(address), placeOf(address), keyAt(address))
        : LinkTable.NONE;
  }

  /** Whether some word could have been its donor, had the two been resident together. */
  boolean holdsValueOf(long address) {
    return groups == null && isKnown(address) && links.oldest(keyAt(address)) != LinkTable.NONE;
  }

  boolean hasDonorInSet(long address) {
    int setWords = cache.ways * lineWords;
    int first = cache.setOf(lineOf(address)) * setWords;
    return donors.hasDonorIn(
        lineOf(address), placeOf(address), keyAt(address), first, first + setWords);
  }

  void collectDonors(long address, IntArrayList found) {
    donors.collect(lineOf(address), placeOf(address), keyAt(address), found);
  }

  /** What reading a donor gives: the word that is in the L1 now, not the one that was linked. */
  int read(int donor) {
    long address = addressOf(donor);
    return isKnown(address) ? valueAt(address) : links.value(donor);
  }

  long addressOf(int word) {
    return (lines[word / lineWords] << cache.lineShift) + (long) (word % lineWords) * WORD_BYTES;
  }

  boolean isKnown(long address) {
    return (int) (memory.known(address >>> 3) >>> shiftOf(address)) == -1;
  }

  int valueAt(long address) {
    return (int) (memory.bits(address >>> 3) >>> shiftOf(address));
  }

  private static int shiftOf(long address) {
    return ((int) address & WORD_BYTES) * Byte.SIZE;
  }

  private long keyAt(long address) {
    long set = bySet ? cache.setOf(lineOf(address)) : 0;
    return set << Integer.SIZE | (valueAt(address) & WORD_MASK);
  }

  private int wordAt(long address) {
    int slot = cache.slotOf(lineOf(address));
    return slot == DataCacheTap.ABSENT ? LinkTable.NONE : slot * lineWords + placeOf(address);
  }

  private long lineOf(long address) {
    return address >>> cache.lineShift;
  }

  private int placeOf(long address) {
    return (int) (address >>> WORD_SHIFT) & (lineWords - 1);
  }
}
