package io.jspex.examples.staged;

import io.jspex.Loops;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compress.SampleText;
import io.jspex.examples.kernel.Kernel;
import java.util.Arrays;

/** LZ77 matching, as in gzip, with a thread for each earlier place on a hash chain. */
final class ChainMatcher implements Kernel {
  private static final int SHORTEST = 3;
  private static final int LONGEST = 258;
  private static final int WINDOW = 32_768;
  private static final int LONGEST_CHAIN = 16;
  private static final int HASH_BITS = 12;
  private static final int NONE = -1;

  private final byte[] text;
  private final int[] heads = new int[1 << HASH_BITS];
  private final int[] earlier;
  private final int[] cursor = new int[1];

  /** The best match so far: its length in the high half, and its place in the low one. */
  private final long[] best = new long[1];

  /** For each token, its length and its source; a literal has length 0 and its byte. */
  private final int[] lengths;

  private final int[] sources;
  private int tokens;

  ChainMatcher(int bytes, long seed) {
    text = SampleText.generate(bytes, seed);
    earlier = new int[bytes];
    lengths = new int[bytes];
    sources = new int[bytes];
    Arrays.fill(heads, NONE);
  }

  @Override
  public void run() {
    for (int at = 0; at < text.length; tokens++) {
      long match = longestMatch(at);
      int length = (int) (match >>> Integer.SIZE);
      lengths[tokens] = length < SHORTEST ? 0 : length;
      sources[tokens] = length < SHORTEST ? text[at] : (int) match;
      for (int end = at + Math.max(1, lengths[tokens]); at < end; at++) {
        if (at + SHORTEST <= text.length) {
          int hash = hashAt(at);
          earlier[at] = heads[hash];
          heads[hash] = at;
        }
      }
    }
  }

  private int hashAt(int at) {
    int three = text[at] << 16 | text[at + 1] << 8 | text[at + 2];
    return (three * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
  }

  private long longestMatch(int at) {
    int oldest = Math.max(0, at - WINDOW);
    best[0] = 0;
    cursor[0] = at + SHORTEST <= text.length ? heads[hashAt(at)] : NONE;
    if (cursor[0] >= oldest) {
      Loops.until(0, LONGEST_CHAIN, unused -> compare(at) < oldest);
    }
    return best[0];
  }

  /** Tries the place at the cursor, and returns the next on its chain. */
  private int compare(int at) {
    int place = cursor[0];
    int next = earlier[place];
    cursor[0] = next;
    Loops.launch(0);
    Loops.willWrite(best, 0);
    Loops.declared();
    int most = Math.min(LONGEST, text.length - at);
    int length = 0;
    while (length < most && text[place + length] == text[at + length]) {
      length++;
    }
    if (length > best[0] >>> Integer.SIZE) {
      best[0] = (long) length << Integer.SIZE | place;
    }
    return next;
  }

  @Override
  public void check() {
    byte[] decoded = new byte[text.length + LONGEST];
    int at = 0;
    for (int token = 0; token < tokens && at < text.length; token++) {
      if (lengths[token] == 0) {
        decoded[at++] = (byte) sources[token];
      }
      for (int i = 0; i < lengths[token]; i++) {
        decoded[at++] = decoded[sources[token] + i];
      }
    }
    WrongAnswerException.requireEqual(at, text.length, "the decoded length");
    for (int i = 0; i < text.length; i++) {
      WrongAnswerException.requireEqual(decoded[i], text[i], "decoded byte %d", i);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("tokens", tokens);
    report.put("checksum", Arrays.hashCode(sources));
  }
}
