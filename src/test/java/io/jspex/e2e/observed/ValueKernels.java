package io.jspex.e2e.observed;

import io.jspex.Regions;
import java.util.Arrays;
import java.util.List;

/** Regions in each of which the value predictors have a known answer. */
public final class ValueKernels {
  public static final int ITERATIONS = 2000;

  private static int setting = 3;

  private static final class Box implements Cloneable {
    byte small = -3;
    char letter = 'x';
    float ratio = 0.5f;
    long wide = -1L << 40;
    Object other = this;
    int untouched;

    @Override
    public Box clone() {
      try {
        return (Box) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }

    long sum() {
      return small + letter + (long) ratio + wide + untouched + (other == null ? 0 : 1);
    }
  }

  private long total;

  public static void main(String[] args) {
    ValueKernels kernels = new ValueKernels();
    List<Runnable> copies = kernels.copies();
    Regions.measure("copies", () -> copies.forEach(Runnable::run));
    Regions.measure("operands", kernels::operands);
    Regions.measure("strides", kernels::strides);
    Regions.measure("chaos", kernels::chaos);
    Regions.measure("handlers", kernels::handlers);
    System.out.println(kernels.total);
    EveryBytecode.main(args);
  }

  /**
   * What is written in every way that has no probe of its own, to be read when it has left the L1.
   */
  private List<Runnable> copies() {
    int[] ints = new int[40];
    Arrays.setAll(ints, i -> i * i - 9);
    System.arraycopy(ints, 1, ints, 4, 30);
    byte[] bytes = new byte[37];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i * 11);
    }
    System.arraycopy(bytes, 5, bytes, 2, 29);
    byte[] longer = Arrays.copyOf(bytes, 64);
    Box[] boxes = Arrays.copyOfRange(new Box[] {null, new Box().clone(), new Box()}.clone(), 1, 3);
    // An anonymous class stores what it captures before it calls its superclass's constructor.
    Runnable reader =
        new Runnable() {
          @Override
          public void run() {
            for (int i = 0; i < 64; i++) {
              total += ints[i % 40] + longer[i] + boxes[i % 2].sum();
            }
          }
        };
    Arrays.fill(new long[1 << 13], 1);
    return Arrays.asList(reader);
  }

  private void operands() {
    int[] stream = new int[ITERATIONS];
    long sum = 0;
    for (int i = 0; i < ITERATIONS; i++) {
      sum += setting; // the same operand
      sum += stream[i]; // another each time
      total++; // just stored
    }
    total += sum;
  }

  private void strides() {
    long wide = 1L << 40;
    double real = 1;
    float single = 1;
    Object same = null;
    for (int i = 0; i < ITERATIONS; i++) {
      wide += 1L << 33;
      real += 0x1p-30;
      single = -single;
      single = -single;
      same = this;
    }
    total += wide + (long) real + (long) single + (same == null ? 0 : 1);
  }

  private void chaos() {
    // Only the high half varies.
    long state = 1L << 32;
    for (int i = 0; i < ITERATIONS; i++) {
      state = state * 6364136223846793005L + (1L << 32); // unpredictable
    }
    total += state;
  }

  private void handlers() {
    int[] few = {1, 2};
    for (int i = 0; i < 200; i++) {
      try {
        synchronized (few) {
          total += few[i % 3];
        }
      } catch (ArrayIndexOutOfBoundsException e) {
        total--;
      }
    }
  }
}
