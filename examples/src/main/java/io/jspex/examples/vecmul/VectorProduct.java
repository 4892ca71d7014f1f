package io.jspex.examples.vecmul;

import io.jspex.Measured;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import java.util.List;

/**
 * The command {@code vecmul}: the kernel of "Understanding the Impact of Memory Access Patterns in
 * Intel Processors" (Monil, Lee, Vetter and Malony, 2020), which multiplies two arrays into a third
 * at every so many indices.
 */
public final class VectorProduct implements Example {
  private enum Output {
    INITIALISED,
    UNTOUCHED
  }

  private static final int DEFAULT_SIZE = 1 << 20;
  private static final int MAX_SIZE = 1 << 29;
  private static final int LONGEST_OF_ALL = 8192;

  /** Factors below this have exact products. */
  private static final int FACTORS = 1 << 11;

  private static final Option SIZE = Option.size("floats in each array", DEFAULT_SIZE);
  private static final Option STRIDE =
      new Option("--stride", "N", "multiply at every N-th index (default 1)");
  private static final Option ALL_STRIDES =
      new Option("--all-strides", "", "run once with each power of two up to " + LONGEST_OF_ALL);
  private static final Option OUTPUT =
      Option.choice("--output", "the product's array beforehand", Output.values());

  private VectorProduct() {}

  public static Example example() {
    return new VectorProduct();
  }

  @Override
  public String name() {
    return "vecmul";
  }

  @Override
  public String summary() {
    return "The product of two vectors, element by element, at a stride";
  }

  @Override
  public List<Option> options() {
    return List.of(SIZE, STRIDE, ALL_STRIDES, OUTPUT, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(STRIDE, ALL_STRIDES);
    int size = options.count(SIZE, MAX_SIZE, DEFAULT_SIZE);
    int first = options.count(STRIDE, MAX_SIZE, 1);
    int last = options.has(ALL_STRIDES) ? LONGEST_OF_ALL : first;
    boolean untouched =
        options.choice(OUTPUT, Output.values()).orElse(Output.INITIALISED) == Output.UNTOUCHED;
    int seed = Long.hashCode(options.seed());
    float[] a = new float[size];
    float[] b = new float[size];
    for (int i = 0; i < size; i++) {
      a[i] = left(i, seed);
      b[i] = right(i);
    }
    float[] initialised = new float[untouched ? 0 : size];
    for (int i = 0; i < initialised.length; i++) {
      initialised[i] = -1;
    }
    long[] totals = new long[2];
    report.time(
        () -> {
          for (int stride = first; stride <= last; stride *= 2) {
            float[] c = untouched ? new float[size] : initialised;
            multiply(a, b, c, stride);
            totals[0] += (size + stride - 1) / stride;
            totals[1] += checkedSum(c, stride, seed);
          }
        });
    report.put("products", totals[0]);
    report.put("sum", totals[1]);
  }

  /** It has only parameters, so that the arrays' elements are all that it accesses. */
  @Measured
  private static void multiply(float[] a, float[] b, float[] c, int stride) {
    for (int i = 0, size = c.length; i < size; i += stride) {
      c[i] = a[i] * b[i];
    }
  }

  private static int left(int index, int seed) {
    return (index * 31 + seed) & (FACTORS - 1);
  }

  private static int right(int index) {
    return 1 + index % (FACTORS - 1);
  }

  private static long checkedSum(float[] c, int stride, int seed) {
    long sum = 0;
    for (int i = 0; i < c.length; i += stride) {
      long product = (long) c[i];
      WrongAnswerException.requireEqual(product, (long) left(i, seed) * right(i), "product", i);
      sum += product;
    }
    return sum;
  }
}
