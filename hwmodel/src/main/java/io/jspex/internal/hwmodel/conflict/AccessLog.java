package io.jspex.internal.hwmodel.conflict;

import io.jspex.internal.hwmodel.stats.SharingLog.Kind;
import java.util.Arrays;

/**
 * The accesses that an attempt has retired, oldest first. The stores are its undo log; the rest is
 * the simulator's own knowledge, used to clear signatures and to explain aborts.
 */
public final class AccessLog {
  public static final int NONE = -1;

  private static final int WRITE = 1;
  private static final int REPEAT = 2;
  private static final int FLAG_BITS = 2;
  private static final int SMALLEST = 16;
  private static final int LARGEST_KEPT = 2048;

  /** How far back to look for the same line. Missing one only sets signature bits twice. */
  private static final int REPEAT_WINDOW = 8;

  /** For each access its address, and then its site above its size above its flags. */
  private long[] words = new long[SMALLEST];

  private int count;

  /**
   * Returns false if the attempt is known to have used the line in this way already.
   *
   * @param lineSize or 0, for no access to count as a repeat
   */
  public boolean add(long address, int size, boolean write, int site, int lineSize) {
    boolean repeat = false;
    for (int i = count - 1; i >= 0 && i >= count - REPEAT_WINDOW && !repeat; i--) {
      repeat = (address(i) ^ address) < lineSize && isWrite(i) == write;
    }
    if (2 * count == words.length) {
      words = Arrays.copyOf(words, 4 * count);
    }
    words[2 * count] = address;
    words[2 * count++ + 1] =
        (long) site << Integer.SIZE
            | (long) size << FLAG_BITS
            | (repeat ? REPEAT : 0)
            | (write ? WRITE : 0);
    return !repeat;
  }

  public void clear() {
    count = 0;
    // Logs are pooled, so one long task must not pin its array for the rest of the run.
    if (words.length > LARGEST_KEPT) {
      words = new long[SMALLEST];
    }
  }

  public int count() {
    return count;
  }

  public long address(int index) {
    return words[2 * index];
  }

  public int size(int index) {
    return (int) words[2 * index + 1] >> FLAG_BITS;
  }

  public boolean isRepeat(int index) {
    return (words[2 * index + 1] & REPEAT) != 0;
  }

  public boolean isWrite(int index) {
    return (words[2 * index + 1] & WRITE) != 0;
  }

  public int site(int index) {
    return (int) (words[2 * index + 1] >>> Integer.SIZE);
  }

  /** Why an access conflicted with this log, where conflicts are found in aligned units. */
  public Kind kindOfConflict(long address, int size, boolean write, int unitBytes) {
    if (firstConflict(address, size, write) != NONE) {
      return Kind.TRUE_SHARING;
    }
    return blame(address, size, write, unitBytes) == NONE ? Kind.SIGNATURE : Kind.FALSE_SHARING;
  }

  /** The access to blame for a conflict: one of the same bytes, or else of the same unit. */
  public int blame(long address, int size, boolean write, int unitBytes) {
    int index = firstConflict(address, size, write);
    return index != NONE ? index : firstConflict(address & -unitBytes, unitBytes, write);
  }

  /** The first access that overlaps the bytes and conflicts with a read or write of them. */
  public int firstConflict(long address, int size, boolean write) {
    for (int i = 0; i < count; i++) {
      if ((write || isWrite(i)) && address(i) < address + size && address < address(i) + size(i)) {
        return i;
      }
    }
    return NONE;
  }
}
