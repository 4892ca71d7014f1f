package io.jspex.internal.hwmodel.conflict;

import java.util.SplittableRandom;

/**
 * Picks one bit in each way of a Bloom filter with H3 functions ("Universal Classes of Hash
 * Functions", Carter and Wegman, 1977): the XOR of a random word for each set bit of the line.
 */
public final class H3Hash {
  private static final int KEY_BYTES = 6;

  private final int wayBits;
  private final int waysPerWord;

  /** For each word of packed results, each key byte and each value of it: the partial XOR. */
  private final long[][] tables;

  private final int[] positions;
  private long hashedLine = -1;

  public H3Hash(int bits, int ways, long seed) {
    wayBits = Integer.numberOfTrailingZeros(bits / ways);
    waysPerWord = Long.SIZE / wayBits;
    positions = new int[ways];
    tables = new long[(ways + waysPerWord - 1) / waysPerWord][KEY_BYTES << 8];
    SplittableRandom random = new SplittableRandom(seed);
    for (long[] table : tables) {
      for (int bit = 0; bit < KEY_BYTES * Byte.SIZE; bit++) {
        long row = random.nextLong();
        for (int value = 0; value < 256; value++) {
          if ((value >> (bit & 7) & 1) != 0) {
            table[(bit >> 3) << 8 | value] ^= row;
          }
        }
      }
    }
  }

  /** The line's bit in each way, counted across all ways. Valid until the next call. */
  int[] positionsOf(long line) {
    if (line != hashedLine) {
      hashedLine = line;
      int way = 0;
      for (long[] table : tables) {
        long packed = 0;
        // Bytes of zero add nothing.
        for (int i = 0; i < KEY_BYTES && line >>> (i << 3) != 0; i++) {
          packed ^= table[i << 8 | ((int) (line >>> (i << 3)) & 0xFF)];
        }
        for (int i = 0; i < waysPerWord && way < positions.length; i++, way++) {
          positions[way] = way << wayBits | ((int) packed & ((1 << wayBits) - 1));
          packed >>>= wayBits;
        }
      }
    }
    return positions;
  }
}
