package io.jspex.examples.irregular;

import io.jspex.Loops;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.gpu.CountedLoop;
import io.jspex.examples.threads.Checksum;
import java.util.Random;
import java.util.function.IntConsumer;

/** Each symbol is coded as its difference from a recent one, so long chains run through them. */
final class Decompress extends CountedLoop {
  /** How far back a symbol may refer. */
  private static final int REACH = 1024;

  final int[] symbols;

  private final int[] original;
  private final int[] sources;
  private final int[] differences;

  Decompress(int count, Random random) {
    super(count);
    // Symbol 0 is known to both sides.
    symbols = new int[count + 1];
    original = random.ints(count + 1, 0, 256).toArray();
    symbols[0] = original[0];
    sources = new int[count];
    differences = new int[count];
    for (int i = 0; i < count; i++) {
      sources[i] = Math.max(0, i - random.nextInt(REACH));
      differences[i] = original[i + 1] - original[sources[i]];
    }
  }

  @Override
  protected IntConsumer body() {
    return bodyOf(symbols, sources, differences);
  }

  private static IntConsumer bodyOf(int[] symbols, int[] sources, int[] differences) {
    return i -> {
      int source = sources[i];
      Loops.willRead(symbols, source);
      Loops.willWrite(symbols, i + 1);
      Loops.declared();
      symbols[i + 1] = symbols[source] + differences[i];
    };
  }

  @Override
  public void check() {
    for (int i = 0; i < symbols.length; i++) {
      WrongAnswerException.requireEqual(symbols[i], original[i], "symbol %d", i);
    }
  }

  @Override
  public long checksum() {
    Checksum checksum = new Checksum();
    for (int i = 0; i < symbols.length; i++) {
      checksum.add(i, symbols[i]);
    }
    return checksum.value();
  }
}
