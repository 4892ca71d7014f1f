package io.jspex.e2e.observed;

import io.jspex.Regions;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;

/**
 * Uses every instruction that javac emits. Each result chooses an element to touch, so an
 * interpreter that computed another would be seen to touch another.
 */
public final class EveryBytecode {
  private static final long[] EDGES = {
    0, 1, -1, 31, 32, 64, 255, -129, 65_536, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE
  };
  private static final double[] REALS = {
    0.0, -0.0, 1.5, -7.25, 3e9, -1e30, 1e300, Double.NaN, Double.POSITIVE_INFINITY
  };
  private static final int[] SEEN = new int[1 << 12];
  private static final IntBinaryOperator FROM_INITIALISER = (a, b) -> a > b ? a : ~b;
  private static long wide;
  private static byte narrow;

  private interface Shape {
    int sides();

    default int twice() {
      return sides() > 3 ? 2 * sides() : 0;
    }
  }

  private static class Base implements Shape {
    final int size;
    boolean flag;
    char letter;
    short small;
    float ratio;
    double real;
    long count;

    Base(int size) {
      this.size = size < 0 ? -size : size;
    }

    @Override
    public int sides() {
      return 3;
    }
  }

  /** It stores its outer object before it calls its superclass's constructor. */
  private final class Inner extends Base {
    Inner(int size) {
      super(size > 5 ? size : -size);
    }

    @Override
    public int sides() {
      return super.sides() + (size & 3) + outer;
    }
  }

  private int outer = 1;

  private EveryBytecode() {}

  public static void main(String[] arguments) {
    EveryBytecode program = new EveryBytecode();
    Regions.measure("all", program::run);
    System.out.println(Arrays.hashCode(SEEN));
  }

  private void run() {
    for (long a : EDGES) {
      for (long b : EDGES) {
        integers((int) a, (int) b);
        longs(a, b);
        arrays(a, (int) b);
        objects((int) a, b);
        control((int) a, (int) b);
      }
    }
    for (double a : REALS) {
      for (double b : REALS) {
        floats((float) a, (float) b);
        doubles(a, b);
      }
    }
  }

  private static void see(long value) {
    SEEN[(int) ((value ^ value >>> 29) * 0x9E3779B97F4A7C15L >>> 52)]++;
  }

  private static void see(double value) {
    see(Double.doubleToLongBits(value));
  }

  private static void integers(int a, int b) {
    see(a + b);
    see(a - b);
    see(a * b);
    see(b == 0 ? -a : a / b + 5 * (a % b));
    see(a << b);
    see(a >> b);
    see(a >>> b);
    see((a & b) + 2 * (a | b) + 4 * (a ^ b));
    see((byte) a + (char) b + (short) (a + 1000));
    see((float) a + (double) b);
    see(Math.min(a, b) - Math.abs(a) + Integer.bitCount(b));
    int stepped = a;
    stepped += 300;
    stepped--;
    see(stepped);
  }

  private static void longs(long a, long b) {
    see(a + b + 1);
    see(a - b);
    see(a * b);
    see(b == 0 ? -a : a / b + 3 * (a % b));
    see(a << b);
    see(a >> b);
    see(a >>> b);
    see((a & b) + 2 * (a | b) + (a ^ b));
    see((float) a + (double) b);
    see(a < b ? Math.max(a, 7) : Long.numberOfTrailingZeros(b));
  }

  private static void floats(float a, float b) {
    float sum = a + b + 2f;
    see(sum);
    see(a - b - 1f);
    see(a * b);
    see(a / b);
    see(a % b);
    see(-a + 0.1f);
    see((int) a + (long) b);
    see((a < b ? 1 : 0) + (a > b ? 2 : 0) + (a == 0f ? 4 : 0));
  }

  private static void doubles(double a, double b) {
    see(a + b + 1.0);
    see(a - b);
    see(a * b);
    see(a / b);
    see(a % b);
    see(-a + (float) b);
    see((int) a + (long) b);
    see((a < b ? 1 : 0) + (a > b ? 2 : 0) + (a == 0.0 ? 4 : 0));
    see(Math.sqrt(a) + Math.min(a, b) + Math.abs(b));
  }

  private static void arrays(long a, int b) {
    boolean[] flags = {false, b < 0};
    byte[] bytes = {(byte) a};
    char[] chars = {(char) a};
    short[] shorts = {(short) b};
    float[] floats = {a};
    double[] doubles = {b};
    long[] longs = {a};
    int[][] grid = new int[2][3];
    Object[] things = {bytes, null, "text"};
    grid[b & 1][2] = b;
    see(grid[0][2]++ + grid[1].length + bytes[0] + chars[0] + shorts[0] + (flags[1] ? 1 : 0));
    see(longs[0]++ + longs[0] + floats[0] + doubles[0]);
    see(things[b & 1] instanceof byte[] ? ((byte[]) things[0])[0] : things.length);
    see(things[2] == "text".toString() ? ((String) things[2]).charAt(b & 3) : 0);
  }

  private void objects(int a, long b) {
    Base base = (a & 1) == 0 ? new Base(a < 0 ? 4 : a) : new Inner(a);
    Shape shape = base;
    base.flag = b > 0;
    base.letter = (char) a;
    base.small = (short) b;
    base.ratio = a;
    see(base.real = b);
    see(base.count++ + (base.small += 3) + base.letter + base.ratio + base.size);
    see(a + (base.flag ? shape.twice() : base.sides()));
    wide = b;
    narrow = (byte) a;
    see(wide++ + narrow);
    see(base.getClass() == Base.class ? 1 : 2);
    outer = a & 1;
  }

  private void control(int a, int b) {
    long captured = b;
    IntBinaryOperator lambda = (x, y) -> x >= y ? (int) captured + outer : x;
    IntConsumer dropping = EveryBytecode::sign;
    ToIntFunction<Shape> sides = Shape::sides;
    see(b + lambda.applyAsInt(a, b) + FROM_INITIALISER.applyAsInt(a, b));
    dropping.accept(a);
    see(sides.applyAsInt(new Base(b)));
    switch (a & 3) {
      case 0 -> see(10);
      case 1 -> see(11);
      case 2 -> see(12);
      default -> see(13);
    }
    switch (b) {
      case -129 -> see(20);
      case 65_536 -> see(21);
      default -> see(a <= b ? 22 : a != b + 1 ? 23 : 24);
    }
    half(b);
    try {
      synchronized (this) {
        see(SEEN[a] / b);
      }
    } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) {
      see(30);
    }
  }

  private static int sign(int value) {
    see(value >= 0 ? 40 : 41);
    return value <= 0 ? -1 : 1;
  }

  private static double half(int value) {
    return value > 0 ? value / 2.0 : 0;
  }
}
