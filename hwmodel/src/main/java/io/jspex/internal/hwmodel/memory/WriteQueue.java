package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;

/** The writes that wait for a {@link QueuedMemory}. An entry holds parts of one aligned block. */
final class WriteQueue {
  private final int blockShift;
  private final int wordBytes;
  private final long[] blocks;

  /** One bit for each byte that has been written. */
  private final long[] masks;

  private final long[] queuedAt;
  private final Counter writes;
  private final Counter merges;
  private int oldest;
  private int size;
  private boolean moving;

  WriteQueue(Settings settings, Counters counters) {
    blockShift = Integer.numberOfTrailingZeros(settings.integer("port.write_entry_bytes"));
    wordBytes = settings.integer("port.word_bytes");
    blocks = new long[settings.integer("port.write_entries")];
    masks = new long[blocks.length];
    queuedAt = new long[blocks.length];
    writes = counters.counter("port.writes");
    merges = counters.counter("port.write_merges");
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean isFull() {
    return size == blocks.length;
  }

  /** Whether the oldest entry has the port. It keeps its place until it is done. */
  boolean isMoving() {
    return moving;
  }

  /** How many of the bytes from {@code address} up to {@code end} share one entry. */
  int bytesInEntry(long address, long end) {
    long blockEnd = ((address >>> blockShift) + 1) << blockShift;
    return (int) ((blockEnd < end ? blockEnd : end) - address);
  }

  private long maskOf(long address, int bytes) {
    return (-1L >>> (Long.SIZE - bytes)) << (address & ((1 << blockShift) - 1));
  }

  private int place(int age) {
    return (oldest + age) % blocks.length;
  }

  /** Adds a write to a waiting entry of its block, if there is one. */
  boolean merge(long address, int bytes) {
    for (int age = moving ? 1 : 0; age < size; age++) {
      if (blocks[place(age)] == address >>> blockShift) {
        masks[place(age)] |= maskOf(address, bytes);
        merges.increment();
        return true;
      }
    }
    return false;
  }

  void add(long address, int bytes, long now) {
    int place = place(size++);
    blocks[place] = address >>> blockShift;
    masks[place] = maskOf(address, bytes);
    queuedAt[place] = now;
    writes.increment();
  }

  long oldestQueuedAt() {
    return queuedAt[oldest];
  }

  /** Returns the bytes to move, in whole words. */
  int startOldest() {
    moving = true;
    int bytes = 0;
    for (int word = 0; word < 1 << blockShift; word += wordBytes) {
      bytes += (masks[oldest] & maskOf(word, wordBytes)) != 0 ? wordBytes : 0;
    }
    return bytes;
  }

  void finishTransfer() {
    if (moving) {
      moving = false;
      oldest = place(1);
      size--;
    }
  }

  /** The bytes of a range that lie in words which the queue holds whole. */
  int bytesHeld(long address, int bytes) {
    int held = 0;
    for (long word = address & -wordBytes; size > 0 && word < address + bytes; word += wordBytes) {
      long missing = maskOf(word, wordBytes);
      for (int age = 0; age < size; age++) {
        missing &= blocks[place(age)] == word >>> blockShift ? ~masks[place(age)] : -1;
      }
      held += missing == 0 ? wordBytes : 0;
    }
    return held;
  }
}
