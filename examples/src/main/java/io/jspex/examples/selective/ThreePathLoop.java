package io.jspex.examples.selective;

import io.jspex.Loops;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Kernel;
import java.util.Arrays;
import java.util.Random;

/**
 * A loop that defines its carried value on one of three paths. Only on the third can it be guessed.
 * Launch point 1 lies at the top, and point 2 where the first path has branched away.
 */
final class ThreePathLoop implements Kernel {
  static final int THOUSAND = 1000;

  /**
   * Shares are in thousandths, and delays in rounds of arithmetic before a path's definition.
   *
   * @param accuracy how often the third path leaves the value that was guessed
   */
  record Shape(int first, int second, int accuracy, int delay1, int delay2, int delay3) {}

  private static final int SURPRISE = 3;
  private static final int ROUNDS_AFTERWARDS = 10;

  private final Shape shape;
  private final byte[] paths;
  private final long[] carried = {1};
  private final long[] results;

  ThreePathLoop(int iterations, long seed, Shape shape) {
    this.shape = shape;
    Random random = new Random(seed);
    paths = new byte[iterations];
    results = new long[iterations];
    for (int i = 0; i < iterations; i++) {
      int draw = random.nextInt(THOUSAND);
      int third = random.nextInt(THOUSAND) < shape.accuracy ? 2 : SURPRISE;
      paths[i] = (byte) (draw < shape.first ? 0 : draw < shape.first + shape.second ? 1 : third);
    }
  }

  private static long stir(long value, int rounds) {
    long stirred = value;
    for (int round = 0; round < rounds; round++) {
      stirred = stirred * 6364136223846793005L + 1442695040888963407L;
    }
    return stirred;
  }

  @Override
  public void run() {
    Loops.forEach(0, paths.length, this::step);
  }

  private void step(int i) {
    Loops.guess(carried, 0, i);
    Loops.launch(1);
    long value = carried[0] + i;
    if (paths[i] == 0) {
      value = stir(value, shape.delay1);
      carried[0] = value;
    } else {
      Loops.guess(carried, 0, i);
      Loops.launch(2);
      if (paths[i] == 1) {
        value = stir(value, shape.delay2);
        carried[0] = value;
      } else {
        value = stir(value, shape.delay3);
        carried[0] = paths[i] == SURPRISE ? value : i;
      }
    }
    results[i] = stir(value, ROUNDS_AFTERWARDS);
  }

  @Override
  public void check() {
    int[] delays = {shape.delay1, shape.delay2, shape.delay3, shape.delay3};
    long last = 1;
    for (int i = 0; i < paths.length; i++) {
      long value = stir(last + i, delays[paths[i]]);
      WrongAnswerException.requireEqual(results[i], stir(value, ROUNDS_AFTERWARDS), "result %d", i);
      last = paths[i] == 2 ? i : value;
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("checksum", Arrays.hashCode(results));
  }
}
