package io.jspex.internal.hwmodel.contexts;

import com.carrotsearch.hppc.LongLongHashMap;

/** The addresses that a program has marked, to the eight bytes that objects are aligned to. */
final class RemoteData {
  private static final int WORD_SHIFT = 3;
  private static final int BLOCK_SHIFT = WORD_SHIFT + 6;

  /** A bit for each word of a block. */
  private final LongLongHashMap blocks = new LongLongHashMap();

  void mark(long address, long bytes) {
    long last = (address + bytes - 1) >>> WORD_SHIFT;
    for (long word = address >>> WORD_SHIFT; bytes > 0 && word <= last; word = (word | 63) + 1) {
      long bits = (-1L << word) & (last >= (word | 63) ? -1 : -1L >>> (63 - (last & 63)));
      long block = word >>> (BLOCK_SHIFT - WORD_SHIFT);
      blocks.put(block, blocks.get(block) | bits);
    }
  }

  boolean contains(long address) {
    return (blocks.get(address >>> BLOCK_SHIFT) & 1L << (address >>> WORD_SHIFT)) != 0;
  }

  boolean isEmpty() {
    return blocks.isEmpty();
  }
}
