package io.jspex.examples.compress;

import java.util.Arrays;

/**
 * LZW with the table of Unix compress: codes grow from 9 to 16 bits, and strings are found by
 * double hashing on their prefix's code and last byte. Unlike compress, it starts afresh as soon as
 * the codes run out.
 */
final class Lzw implements Codec {
  private static final int LITERALS = 256;
  private static final int CODES = 1 << 16;

  /** A prime, so that every step reaches every slot; 95% full when the codes run out. */
  private static final int SLOTS = 69_001;

  private static final int EMPTY = -1;

  private final int[] keyInSlot = new int[SLOTS];
  private final char[] codeInSlot = new char[SLOTS];
  private final char[] prefixOf = new char[CODES];
  private final byte[] lastByteOf = new byte[CODES];
  private final byte[] reversed = new byte[CODES];

  Lzw() {
    Arrays.fill(keyInSlot, EMPTY);
  }

  @Override
  public void compress(byte[] plain, BitQueue packed) {
    if (plain.length == 0) {
      return;
    }
    int nextCode = LITERALS;
    int prefix = plain[0] & 0xff;
    for (int i = 1; i < plain.length; i++) {
      int next = plain[i] & 0xff;
      int key = next << Character.SIZE | prefix;
      int slot = findSlot(key, next << Byte.SIZE ^ prefix);
      if (keyInSlot[slot] == key) {
        prefix = codeInSlot[slot];
        continue;
      }
      packed.put(prefix, width(nextCode));
      prefix = next;
      keyInSlot[slot] = key;
      codeInSlot[slot] = (char) nextCode++;
      if (nextCode == CODES) {
        Arrays.fill(keyInSlot, EMPTY);
        nextCode = LITERALS;
      }
    }
    packed.put(prefix, width(nextCode));
  }

  /** The slot that holds the key, or the empty one where it belongs. */
  private int findSlot(int key, int hash) {
    int slot = hash;
    int step = hash == 0 ? 1 : SLOTS - hash;
    while (keyInSlot[slot] != key && keyInSlot[slot] != EMPTY) {
      slot -= step;
      if (slot < 0) {
        slot += SLOTS;
      }
    }
    return slot;
  }

  @Override
  public void expand(BitQueue packed, byte[] plain) {
    int nextCode = LITERALS;
    int filled = 0;
    while (filled < plain.length) {
      int code = packed.take(width(nextCode));
      int length = 0;
      int rest = code;
      for (; rest >= LITERALS; rest = prefixOf[rest]) {
        reversed[length++] = lastByteOf[rest];
      }
      reversed[length++] = (byte) rest;
      // The newest string ends with this one's first byte, and may be this very string.
      lastByteOf[nextCode - 1] = (byte) rest;
      if (code == nextCode - 1) {
        reversed[0] = (byte) rest;
      }
      while (length > 0) {
        plain[filled++] = reversed[--length];
      }
      prefixOf[nextCode++] = (char) code;
      if (nextCode == CODES) {
        nextCode = LITERALS;
      }
    }
  }

  private static int width(int nextCode) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(nextCode);
  }
}
