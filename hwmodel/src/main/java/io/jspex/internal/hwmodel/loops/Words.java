package io.jspex.internal.hwmodel.loops;

/** An access lies within one aligned word of 8 bytes, of which it covers a mask. */
public final class Words {
  private static final int SHIFT = 3;

  private Words() {}

  public static long wordOf(long address) {
    return address >>> SHIFT;
  }

  public static long addressOf(long word) {
    return word << SHIFT;
  }

  /** One bit for each byte. */
  public static int maskOf(long address, int size) {
    return ((1 << size) - 1) << offsetOf(address);
  }

  static int offsetOf(long address) {
    return (int) address & (Long.BYTES - 1);
  }

  /** Eight bits for each of a mask's. */
  static long bitsOf(int mask) {
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits |= ((mask >> i & 1) * 0xFFL) << (i * Byte.SIZE);
    }
    return bits;
  }
}
