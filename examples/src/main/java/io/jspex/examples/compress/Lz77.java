package io.jspex.examples.compress;

import java.util.Arrays;

/**
 * LZ77 with gzip's matcher: hash chains over a 32 KB window, and a match put off when the next byte
 * starts a longer one. Literals and matches have fixed widths, where gzip has Huffman codes.
 */
final class Lz77 implements Codec {
  private static final int DISTANCE_BITS = 15;
  private static final int LENGTH_BITS = 8;
  private static final int WINDOW = 1 << DISTANCE_BITS;
  private static final int MIN_MATCH = 3;
  private static final int MAX_MATCH = MIN_MATCH + (1 << LENGTH_BITS) - 1;
  private static final int MAX_CHAIN = 32;
  private static final int HASHES = 1 << 15;
  private static final int NOWHERE = -WINDOW;
  private static final int LITERAL = 0;
  private static final int MATCH = 1;

  private final int[] latestWithHash = new int[HASHES];

  /** For each position in the window, the one before it that has the same hash. */
  private final int[] earlier = new int[WINDOW];

  /** The first position that is in no chain yet. */
  private int indexed;

  /** Of the last match that {@link #longestMatch} found. */
  private int foundDistance;

  Lz77() {
    Arrays.fill(latestWithHash, NOWHERE);
  }

  @Override
  public void compress(byte[] plain, BitQueue packed) {
    int position = 0;
    int length = longestMatch(plain, position);
    while (position < plain.length) {
      int distance = foundDistance;
      int nextLength = longestMatch(plain, position + 1);
      if (length < MIN_MATCH || nextLength > length) {
        packed.put(LITERAL, 1);
        packed.put(plain[position++] & 0xff, Byte.SIZE);
        length = nextLength;
      } else {
        packed.put(MATCH, 1);
        packed.put(length - MIN_MATCH, LENGTH_BITS);
        packed.put(distance, DISTANCE_BITS);
        position += length;
        length = longestMatch(plain, position);
      }
    }
  }

  private int longestMatch(byte[] plain, int position) {
    int limit = Math.min(MAX_MATCH, plain.length - position);
    if (limit < MIN_MATCH) {
      return 0;
    }
    indexUpTo(plain, position);
    int best = 0;
    int candidate = earlier[position & (WINDOW - 1)];
    for (int left = MAX_CHAIN; left > 0 && position - candidate < WINDOW && best < limit; left--) {
      // Most candidates fail at the byte that would make them the best so far.
      if (plain[candidate + best] == plain[position + best]) {
        int length = 0;
        while (length < limit && plain[candidate + length] == plain[position + length]) {
          length++;
        }
        if (length > best) {
          best = length;
          foundDistance = position - candidate;
        }
      }
      candidate = earlier[candidate & (WINDOW - 1)];
    }
    return best;
  }

  private void indexUpTo(byte[] plain, int last) {
    for (; indexed <= last; indexed++) {
      int hash =
          (plain[indexed] << 10 ^ plain[indexed + 1] << 5 ^ plain[indexed + 2]) & (HASHES - 1);
      earlier[indexed & (WINDOW - 1)] = latestWithHash[hash];
      latestWithHash[hash] = indexed;
    }
  }

  @Override
  public void expand(BitQueue packed, byte[] plain) {
    int filled = 0;
    while (filled < plain.length) {
      if (packed.take(1) == LITERAL) {
        plain[filled++] = (byte) packed.take(Byte.SIZE);
      } else {
        int end = filled + MIN_MATCH + packed.take(LENGTH_BITS);
        int distance = packed.take(DISTANCE_BITS);
        for (; filled < end; filled++) {
          plain[filled] = plain[filled - distance];
        }
      }
    }
  }
}
