package io.jspex.internal.hwmodel.loops.superthreaded;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import io.jspex.internal.hwmodel.loops.Words;

/** For each byte, the stores that a thread has declared and not yet made. */
final class TargetStores {
  /** A count that has reached this stays, so the byte is released only with all others. */
  private static final long MOST = 0xFF;

  /** Eight counts for each word. */
  private final LongLongHashMap counts = new LongLongHashMap();

  private final LongArrayList words = new LongArrayList();

  void declare(long address, int size) {
    for (long next = address; next < address + size; next++) {
      long word = Words.wordOf(next);
      int shift = (int) (next - Words.addressOf(word)) * Byte.SIZE;
      if (!counts.containsKey(word)) {
        words.add(word);
      }
      if ((counts.get(word) >>> shift & MOST) != MOST) {
        counts.addTo(word, 1L << shift);
      }
    }
  }

  /** The bytes of a word that await a store. */
  int pendingIn(long word) {
    int mask = 0;
    int bit = 1;
    for (long rest = counts.get(word); rest != 0; rest >>>= Byte.SIZE) {
      mask |= (rest & MOST) == 0 ? 0 : bit;
      bit <<= 1;
    }
    return mask;
  }

  /** Notes a store, and returns whether all its bytes were declared. */
  boolean store(long word, int mask) {
    int declared = pendingIn(word) & mask;
    for (int rest = declared; rest != 0; rest &= rest - 1) {
      int shift = Integer.numberOfTrailingZeros(rest) * Byte.SIZE;
      if ((counts.get(word) >>> shift & MOST) != MOST) {
        counts.addTo(word, -(1L << shift));
      }
    }
    return declared == mask;
  }

  void release() {
    for (int i = 0; i < words.size(); i++) {
      counts.remove(words.get(i));
    }
    words.elementsCount = 0;
  }
}
