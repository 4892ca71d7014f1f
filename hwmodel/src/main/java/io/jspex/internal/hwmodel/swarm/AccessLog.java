package io.jspex.internal.hwmodel.swarm;

import java.util.Arrays;

/**
 * The accesses that an attempt has retired, oldest first. The stores are its undo log; the rest is
 * the simulator's own knowledge, used to clear signatures and to explain aborts.
 */
final class AccessLog {
  static final int NONE = -1;

  private static final int WRITE = 1;
  private static final int REPEAT = 2;
  private static final int FLAG_BITS = 2;

  /** How far back to look for the same line. Missing one only sets signature bits twice. */
  private static final int REPEAT_WINDOW = 8;

  private long[] addresses = new long[16];
  private int[] sites = new int[16];

  /** The size in bytes, above the flags {@link #WRITE} and {@link #REPEAT}. */
  private byte[] shapes = new byte[16];

  private int count;

  /** Returns false if the attempt is known to have used the line in this way already. */
  boolean add(long address, int size, boolean write, int site, int lineSize) {
    boolean repeat = false;
    for (int i = count - 1; i >= 0 && i >= count - REPEAT_WINDOW && !repeat; i--) {
      repeat = (addresses[i] ^ address) < lineSize && isWrite(i) == write;
    }
    if (count == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * count);
      sites = Arrays.copyOf(sites, 2 * count);
      shapes = Arrays.copyOf(shapes, 2 * count);
    }
    addresses[count] = address;
    sites[count] = site;
    shapes[count++] = (byte) (size << FLAG_BITS | (repeat ? REPEAT : 0) | (write ? WRITE : 0));
    return !repeat;
  }

  void clear() {
    count = 0;
    // Logs are pooled, so one long task must not pin its arrays for the rest of the run.
    if (addresses.length > 1024) {
      addresses = new long[16];
      sites = new int[16];
      shapes = new byte[16];
    }
  }

  int count() {
    return count;
  }

  long address(int index) {
    return addresses[index];
  }

  int size(int index) {
    return shapes[index] >> FLAG_BITS;
  }

  boolean isRepeat(int index) {
    return (shapes[index] & REPEAT) != 0;
  }

  boolean isWrite(int index) {
    return (shapes[index] & WRITE) != 0;
  }

  int site(int index) {
    return sites[index];
  }

  /** The first access that overlaps the bytes and conflicts with a read or write of them. */
  int firstConflict(long address, int size, boolean write) {
    for (int i = 0; i < count; i++) {
      if ((write || isWrite(i))
          && addresses[i] < address + size
          && address < addresses[i] + size(i)) {
        return i;
      }
    }
    return NONE;
  }
}
