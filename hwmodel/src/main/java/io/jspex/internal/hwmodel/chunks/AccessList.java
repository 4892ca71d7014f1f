package io.jspex.internal.hwmodel.chunks;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The loads or the stores of one chunk, or the stores of a packet, in program order. */
final class AccessList {
  /** A flag: the word belongs to a lock. */
  static final int LOCK_WORD = 1;

  /** A flag: the load took its value from a store of its own chunk. */
  static final int OWN_VALUE = 2;

  int size;
  long[] addresses = new long[16];
  int[] bytes = new int[16];
  int[] sites = new int[16];
  int[] flags = new int[16];
  long[] values = new long[16];
  @Nullable Object[] references = new Object[16];

  /** For a load, the body's number for it. For a store, the queued store that it hides. */
  long[] links = new long[16];

  /** Returns the entry's index. */
  int add(long address, int width, int site, long value, @Nullable Object reference) {
    if (size == addresses.length) {
      grow();
    }
    addresses[size] = address;
    bytes[size] = width;
    sites[size] = site;
    values[size] = value;
    references[size] = reference;
    return size++;
  }

  private void grow() {
    bytes = Arrays.copyOf(bytes, 2 * size);
    sites = Arrays.copyOf(sites, 2 * size);
    flags = Arrays.copyOf(flags, 2 * size);
    values = Arrays.copyOf(values, 2 * size);
    references = Arrays.copyOf(references, 2 * size);
    links = Arrays.copyOf(links, 2 * size);
    addresses = Arrays.copyOf(addresses, 2 * size);
  }

  void clear() {
    while (size > 0) {
      references[--size] = null;
    }
  }
}
