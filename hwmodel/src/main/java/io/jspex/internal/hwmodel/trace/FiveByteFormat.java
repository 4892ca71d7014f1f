package io.jspex.internal.hwmodel.trace;

/**
 * The records of IDtrace and spex: a tag byte and a 32-bit address. From "Cache Behavior in the
 * Presence of Speculative Execution: The Benefits of Misprediction", Pierce, 1995, section 2.5. The
 * thesis gives neither the tags' values nor the byte order; ours is little-endian.
 */
final class FiveByteFormat {
  static final int RECORD = 5;
  static final int FETCH = 0;
  static final int READ = 1;
  static final int WRITE = 2;

  /** Added to the tag. */
  static final int WRONG_PATH = 128;

  /** As many as cover every byte of ChampSim's record, which has no header either. */
  private static final int TELLING_RECORDS = 64;

  private FiveByteFormat() {}

  static boolean isTag(int tag) {
    return (tag & ~WRONG_PATH) <= WRITE;
  }

  static long addressAt(byte[] records, int start) {
    long address = 0;
    for (int i = RECORD - 1; i > 0; i--) {
      address = address << Byte.SIZE | (records[start + i] & 0xff);
    }
    return address;
  }

  static boolean recognises(byte[] head) {
    int telling = Math.min(head.length, TELLING_RECORDS * RECORD);
    for (int start = 0; start < telling; start += RECORD) {
      if (!isTag(head[start] & 0xff)) {
        return false;
      }
    }
    return telling % RECORD == 0;
  }

  /** Only a full trace fetches both words of an aligned pair, since no line is smaller. */
  static Fetches fetchesIn(byte[] head) {
    int tag = hasTag(head, FETCH) ? FETCH : FETCH + WRONG_PATH;
    long previous = -1;
    for (int start = 0; start + RECORD <= head.length; start += RECORD) {
      if ((head[start] & 0xff) == tag) {
        long pair = addressAt(head, start) / Long.BYTES;
        if (pair == previous) {
          return Fetches.FULL;
        }
        previous = pair;
      }
    }
    return previous < 0 ? Fetches.MEMORY : Fetches.CACHE_LINE;
  }

  private static boolean hasTag(byte[] head, int tag) {
    for (int start = 0; start + RECORD <= head.length; start += RECORD) {
      if ((head[start] & 0xff) == tag) {
        return true;
      }
    }
    return false;
  }
}
