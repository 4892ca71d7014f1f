package io.jspex.examples.fft;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.Random;

/**
 * The kernel {@code fft}, by the six-step method. The signal is taken as a matrix, of which each
 * thread has a band of rows. Threads transform only their own rows, and communicate in three
 * transposes. Arrays hold each real part and then its imaginary part.
 */
public final class Fft implements ParallelKernel {
  private static final int CHECKED_FREQUENCIES = 16;

  private final int points;
  private final int rows;
  private final int columns;
  private final double[] signal;
  private final double[] scratch;
  private final double[] spectrum;

  /** The powers of the first root of unity of order {@link #points}, clockwise. */
  private final double[] roots;

  /** The same for order {@link #columns}, which rows' transforms read without long strides. */
  private final double[] rowRoots;

  /** The number of points is a power of two. */
  Fft(double[] signal) {
    this.signal = signal;
    points = signal.length / 2;
    rows = 1 << (Integer.numberOfTrailingZeros(points) / 2);
    columns = points / rows;
    scratch = new double[signal.length];
    spectrum = new double[signal.length];
    roots = rootsOfUnity(points);
    rowRoots = rootsOfUnity(columns);
  }

  public static Example example() {
    return new ParallelKernelExample(
        "fft",
        "Computes a Fourier transform in six steps, on threads",
        new Size("points, rounded down to a power of 2,", 32_768, 1 << 24),
        (size, seed, threads) ->
            new Fft(Reals.random(2 * Integer.highestOneBit(size), new Random(seed))));
  }

  private static double[] rootsOfUnity(int order) {
    double[] powers = new double[2 * order];
    for (int i = 0; i < order; i++) {
      powers[2 * i] = StrictMath.cos(2 * Math.PI * i / order);
      powers[2 * i + 1] = -StrictMath.sin(2 * Math.PI * i / order);
    }
    return powers;
  }

  @Override
  public void work(Worker worker) {
    transpose(worker, signal, spectrum, columns);
    for (int row = worker.from(columns); row < worker.to(columns); row++) {
      transformRow(spectrum, 2 * row * rows, rows);
      for (int i = 0; i < rows; i++) {
        rotate(spectrum, 2 * (row * rows + i), roots, 2 * row * i);
      }
    }
    worker.awaitOthers();
    transpose(worker, spectrum, scratch, rows);
    for (int row = worker.from(rows); row < worker.to(rows); row++) {
      transformRow(scratch, 2 * row * columns, columns);
    }
    worker.awaitOthers();
    transpose(worker, scratch, spectrum, columns);
  }

  /** Fills this thread's band of {@code to}, which has {@code height} rows. */
  private void transpose(Worker worker, double[] from, double[] to, int height) {
    int width = points / height;
    int first = worker.from(height);
    int end = worker.to(height);
    for (int column = 0; column < width; column++) {
      for (int row = first; row < end; row++) {
        int source = 2 * (column * height + row);
        int target = 2 * (row * width + column);
        to[target] = from[source];
        to[target + 1] = from[source + 1];
      }
    }
  }

  /** Cooley and Tukey's transform, in place. */
  private void transformRow(double[] data, int start, int length) {
    reverseBits(data, start, length);
    int end = start + 2 * length;
    for (int half = 2; half <= length; half *= 2) {
      int rootStep = 2 * columns / half;
      for (int group = start; group < end; group += 2 * half) {
        for (int low = group, root = 0; low < group + half; low += 2, root += rootStep) {
          int high = low + half;
          double real = data[high] * rowRoots[root] - data[high + 1] * rowRoots[root + 1];
          double imaginary = data[high] * rowRoots[root + 1] + data[high + 1] * rowRoots[root];
          data[high] = data[low] - real;
          data[high + 1] = data[low + 1] - imaginary;
          data[low] += real;
          data[low + 1] += imaginary;
        }
      }
    }
  }

  private static void reverseBits(double[] data, int start, int length) {
    int reversed = 0;
    for (int i = 1; i < length; i++) {
      int bit = length / 2;
      for (; (reversed & bit) != 0; bit /= 2) {
        reversed ^= bit;
      }
      reversed |= bit;
      if (i < reversed) {
        swap(data, start + 2 * i, start + 2 * reversed);
        swap(data, start + 2 * i + 1, start + 2 * reversed + 1);
      }
    }
  }

  private static void swap(double[] data, int i, int j) {
    double value = data[i];
    data[i] = data[j];
    data[j] = value;
  }

  private static void rotate(double[] data, int at, double[] factors, int factor) {
    double real = data[at];
    double imaginary = data[at + 1];
    data[at] = real * factors[factor] - imaginary * factors[factor + 1];
    data[at + 1] = real * factors[factor + 1] + imaginary * factors[factor];
  }

  double[] spectrum() {
    return spectrum;
  }

  /** Sums some frequencies by the definition, and covers the rest by Parseval's theorem. */
  @Override
  public void check() {
    Reals.requireClose(
        energy(spectrum) / points, energy(signal), "the energy of %d points", points);
    Random sample = new Random(points);
    double scale = Math.sqrt(points);
    for (int i = 0; i < CHECKED_FREQUENCIES; i++) {
      int frequency = sample.nextInt(points);
      double real = 0;
      double imaginary = 0;
      for (int time = 0; time < points; time++) {
        int root = 2 * (int) ((long) time * frequency % points);
        real += signal[2 * time] * roots[root] - signal[2 * time + 1] * roots[root + 1];
        imaginary += signal[2 * time] * roots[root + 1] + signal[2 * time + 1] * roots[root];
      }
      double error =
          Math.hypot(spectrum[2 * frequency] - real, spectrum[2 * frequency + 1] - imaginary);
      Reals.requireClose(error / scale, 0, "the error at frequency %d", frequency);
    }
  }

  private static double energy(double[] parts) {
    return Arrays.stream(parts).map(part -> part * part).sum();
  }

  @Override
  public void summarise(Report report) {
    report.put("points", points);
    report.put("checksum", Reals.checksum(spectrum));
  }
}
