package io.jspex.examples.selective;

import io.jspex.Loops;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compress.SampleText;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;

/**
 * The main loop of compress: LZW with codes of 12 bits and an open-addressed table. An iteration
 * takes one byte. If the table lacks the longer string, the next iteration's prefix is that byte,
 * and that is what each of the four launch points guesses.
 */
public final class Compress implements Kernel {
  private static final int AT_TOP = 1;
  private static final int AFTER_FIRST_PROBE = 2;
  private static final int IN_REPROBE = 3;
  private static final int AT_MISS = 4;

  private static final int BITS = 12;
  private static final int CODES = 1 << BITS;
  private static final int FIRST_FREE = 257;
  private static final int SLOTS = 5003;
  private static final int NONE = -1;

  private final byte[] text;
  private final int[] keys = new int[SLOTS];
  private final int[] codes = new int[SLOTS];

  // The carried variables.
  private final int[] prefix = new int[1];
  private final int[] free = {FIRST_FREE};

  /** The code that each byte ends, or none. One cursor into the output would be carried too. */
  private final int[] ended;

  Compress(byte[] text) {
    this.text = text;
    ended = new int[text.length + 1];
    Arrays.fill(ended, NONE);
    Arrays.fill(keys, NONE);
  }

  public static Example example() {
    return new SerialKernelExample(
        "compress",
        "an LZW loop that guesses its next prefix at four launch points",
        new Size("bytes", 30_000, 100_000_000),
        (size, seed) -> new Compress(SampleText.generate(size, seed)));
  }

  @Override
  public void run() {
    prefix[0] = text[0] & 0xFF;
    Loops.forEach(1, text.length, this::take);
    ended[text.length] = prefix[0];
  }

  private void take(int at) {
    int next = text[at] & 0xFF;
    assumeMiss(AT_TOP, next);
    int known = prefix[0];
    int key = next << BITS | known;
    int slot = next << (BITS - Byte.SIZE) ^ known;
    if (keys[slot] == key) {
      prefix[0] = codes[slot];
      return;
    }
    assumeMiss(AFTER_FIRST_PROBE, next);
    int stride = slot == 0 ? 1 : SLOTS - slot;
    while (keys[slot] != NONE) {
      assumeMiss(IN_REPROBE, next);
      slot += slot < stride ? SLOTS - stride : -stride;
      if (keys[slot] == key) {
        prefix[0] = codes[slot];
        return;
      }
    }
    assumeMiss(AT_MISS, next);
    ended[at] = known;
    prefix[0] = next;
    int code = free[0];
    if (code < CODES) {
      free[0] = code + 1;
      codes[slot] = code;
      keys[slot] = key;
    } else {
      free[0] = FIRST_FREE;
      Arrays.fill(keys, NONE);
    }
  }

  private void assumeMiss(int point, int next) {
    Loops.guess(prefix, 0, next);
    Loops.guess(free, 0, free[0] + 1L);
    Loops.launch(point);
  }

  int[] output() {
    return Arrays.stream(ended).filter(code -> code != NONE).toArray();
  }

  /** Whether the byte at this place missed in the table, so that the guess was right. */
  boolean missedAt(int at) {
    return ended[at] != NONE;
  }

  @Override
  public void check() {
    byte[] decoded = new byte[text.length];
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int nextCode = FIRST_FREE;
    int at = 0;
    for (int code : output()) {
      int length = code < FIRST_FREE ? 1 : lengths[code];
      if (code >= nextCode || at + length > decoded.length) {
        throw new WrongAnswerException("code " + code + " cannot follow byte " + at);
      }
      for (int i = 0; i < length; i++) {
        decoded[at + i] = code < FIRST_FREE ? (byte) code : decoded[starts[code] + i];
      }
      if (nextCode < CODES) {
        starts[nextCode] = at;
        lengths[nextCode++] = length + 1;
      } else {
        nextCode = FIRST_FREE;
      }
      at += length;
    }
    WrongAnswerException.requireEqual(at, text.length, "the decoded length");
    for (int i = 0; i < text.length; i++) {
      WrongAnswerException.requireEqual(decoded[i], text[i], "decoded byte %d", i);
    }
  }

  @Override
  public void summarise(Report report) {
    int[] output = output();
    report.put("codes", output.length);
    report.put("hits", text.length - output.length);
    report.put("checksum", Arrays.hashCode(output));
  }
}
