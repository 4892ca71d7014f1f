package io.jspex.internal.hwmodel.superscalar;

/** A core's latest instructions, in a ring. A position counts from the start of the run. */
final class Slots {
  /** It counts in B, and ends a fetch. */
  static final int BRANCH = 1;

  /** It ends a fetch too, though it may be a branch that was not taken. */
  static final int MISPREDICTED = 2;

  static final int COUNTED = 4;

  private final long[] addresses;
  private final byte[] flags;
  private final int mask;

  /** {@code capacity} is a power of two. */
  Slots(int capacity) {
    addresses = new long[capacity];
    flags = new byte[capacity];
    mask = capacity - 1;
  }

  void put(long position, long address, int marks) {
    addresses[(int) position & mask] = address;
    flags[(int) position & mask] = (byte) marks;
  }

  long address(long position) {
    return addresses[(int) position & mask];
  }

  boolean is(long position, int marks) {
    return (flags[(int) position & mask] & marks) != 0;
  }

  boolean endsFetch(long position) {
    return is(position, BRANCH | MISPREDICTED);
  }

  void uncountAll() {
    for (int i = 0; i < flags.length; i++) {
      flags[i] = (byte) (flags[i] & ~COUNTED);
    }
  }
}
