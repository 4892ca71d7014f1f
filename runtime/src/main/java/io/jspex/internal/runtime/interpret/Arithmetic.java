package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.runtime.interpret.Opcode.D2F;
import static io.jspex.internal.runtime.interpret.Opcode.D2I;
import static io.jspex.internal.runtime.interpret.Opcode.D2L;
import static io.jspex.internal.runtime.interpret.Opcode.DADD;
import static io.jspex.internal.runtime.interpret.Opcode.DCMPG;
import static io.jspex.internal.runtime.interpret.Opcode.DDIV;
import static io.jspex.internal.runtime.interpret.Opcode.DMUL;
import static io.jspex.internal.runtime.interpret.Opcode.DNEG;
import static io.jspex.internal.runtime.interpret.Opcode.DREM;
import static io.jspex.internal.runtime.interpret.Opcode.DSUB;
import static io.jspex.internal.runtime.interpret.Opcode.F2D;
import static io.jspex.internal.runtime.interpret.Opcode.F2I;
import static io.jspex.internal.runtime.interpret.Opcode.F2L;
import static io.jspex.internal.runtime.interpret.Opcode.FADD;
import static io.jspex.internal.runtime.interpret.Opcode.FCMPG;
import static io.jspex.internal.runtime.interpret.Opcode.FCMPL;
import static io.jspex.internal.runtime.interpret.Opcode.FDIV;
import static io.jspex.internal.runtime.interpret.Opcode.FMUL;
import static io.jspex.internal.runtime.interpret.Opcode.FNEG;
import static io.jspex.internal.runtime.interpret.Opcode.FREM;
import static io.jspex.internal.runtime.interpret.Opcode.FSUB;
import static io.jspex.internal.runtime.interpret.Opcode.I2B;
import static io.jspex.internal.runtime.interpret.Opcode.I2C;
import static io.jspex.internal.runtime.interpret.Opcode.I2D;
import static io.jspex.internal.runtime.interpret.Opcode.I2F;
import static io.jspex.internal.runtime.interpret.Opcode.I2L;
import static io.jspex.internal.runtime.interpret.Opcode.I2S;
import static io.jspex.internal.runtime.interpret.Opcode.IADD;
import static io.jspex.internal.runtime.interpret.Opcode.IAND;
import static io.jspex.internal.runtime.interpret.Opcode.IDIV;
import static io.jspex.internal.runtime.interpret.Opcode.IMUL;
import static io.jspex.internal.runtime.interpret.Opcode.INEG;
import static io.jspex.internal.runtime.interpret.Opcode.IOR;
import static io.jspex.internal.runtime.interpret.Opcode.IREM;
import static io.jspex.internal.runtime.interpret.Opcode.ISHL;
import static io.jspex.internal.runtime.interpret.Opcode.ISHR;
import static io.jspex.internal.runtime.interpret.Opcode.ISUB;
import static io.jspex.internal.runtime.interpret.Opcode.IUSHR;
import static io.jspex.internal.runtime.interpret.Opcode.IXOR;
import static io.jspex.internal.runtime.interpret.Opcode.L2D;
import static io.jspex.internal.runtime.interpret.Opcode.L2F;
import static io.jspex.internal.runtime.interpret.Opcode.L2I;
import static io.jspex.internal.runtime.interpret.Opcode.LADD;
import static io.jspex.internal.runtime.interpret.Opcode.LAND;
import static io.jspex.internal.runtime.interpret.Opcode.LCMP;
import static io.jspex.internal.runtime.interpret.Opcode.LDIV;
import static io.jspex.internal.runtime.interpret.Opcode.LMUL;
import static io.jspex.internal.runtime.interpret.Opcode.LNEG;
import static io.jspex.internal.runtime.interpret.Opcode.LOR;
import static io.jspex.internal.runtime.interpret.Opcode.LREM;
import static io.jspex.internal.runtime.interpret.Opcode.LSHL;
import static io.jspex.internal.runtime.interpret.Opcode.LSHR;
import static io.jspex.internal.runtime.interpret.Opcode.LSUB;
import static io.jspex.internal.runtime.interpret.Opcode.LUSHR;
import static io.jspex.internal.runtime.interpret.Opcode.LXOR;

/** The instructions that compute one number from one or two, {@code iadd} to {@code dcmpg}. */
final class Arithmetic {
  /** From {@code i2l} on, the slots of each conversion's operand and of its result. */
  private static final int[] CONVERTS_FROM = {1, 1, 1, 2, 2, 2, 1, 1, 1, 2, 2, 2, 1, 1, 1};

  private static final int[] CONVERTS_TO = {2, 1, 2, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1, 1, 1};

  private Arithmetic() {}

  /** Returns false, having changed nothing, for a division by zero. */
  static boolean execute(int opcode, Slots slots) {
    // In each group, the forms for longs and doubles have the odd opcodes.
    int width = 1 + (opcode & 1);
    if (opcode >= INEG && opcode <= DNEG) {
      unary(opcode, slots, width, width);
    } else if (opcode >= I2L && opcode <= I2S) {
      unary(opcode, slots, CONVERTS_FROM[opcode - I2L], CONVERTS_TO[opcode - I2L]);
    } else if (opcode >= LCMP) {
      int compared = opcode == FCMPL || opcode == FCMPG ? 1 : 2;
      return binary(opcode, slots, compared, compared, 1);
    } else {
      return binary(opcode, slots, width, opcode >= ISHL && opcode <= LUSHR ? 1 : width, width);
    }
    return true;
  }

  private static void unary(int opcode, Slots slots, int operandWidth, int resultWidth) {
    slots.top -= operandWidth;
    slots.push(convert(opcode, slots.values[slots.top]), slots.tags[slots.top], resultWidth);
  }

  private static boolean binary(
      int opcode, Slots slots, int leftWidth, int rightWidth, int resultWidth) {
    int right = slots.top - rightWidth;
    int left = right - leftWidth;
    long tag = slots.tags[left] | slots.tags[right];
    boolean divides = opcode == IDIV || opcode == LDIV || opcode == IREM || opcode == LREM;
    if (divides && slots.values[right] == 0 && !slots.isUnknown(right)) {
      return false;
    }
    long result = tag < 0 ? 0 : compute(opcode, slots.values[left], slots.values[right]);
    slots.top = left;
    slots.push(result, tag, resultWidth);
    return true;
  }

  private static long convert(int opcode, long a) {
    return switch (opcode) {
      case INEG -> -(int) a;
      case LNEG -> -a;
      case FNEG -> bits(-asFloat(a));
      case DNEG -> bits(-asDouble(a));
      case I2F, L2F -> bits((float) a);
      case I2D, L2D -> bits((double) a);
      case L2I -> (int) a;
      case F2I -> (int) asFloat(a);
      case F2L -> (long) asFloat(a);
      case F2D -> bits((double) asFloat(a));
      case D2I -> (int) asDouble(a);
      case D2L -> (long) asDouble(a);
      case D2F -> bits((float) asDouble(a));
      case I2B -> (byte) a;
      case I2C -> (char) a;
      case I2S -> (short) a;
      default -> a;
    };
  }

  private static long compute(int opcode, long a, long b) {
    return switch (opcode) {
      case IADD -> (int) (a + b);
      case LADD -> a + b;
      case FADD -> bits(asFloat(a) + asFloat(b));
      case DADD -> bits(asDouble(a) + asDouble(b));
      case ISUB -> (int) (a - b);
      case LSUB -> a - b;
      case FSUB -> bits(asFloat(a) - asFloat(b));
      case DSUB -> bits(asDouble(a) - asDouble(b));
      case IMUL -> (int) (a * b);
      case LMUL -> a * b;
      case FMUL -> bits(asFloat(a) * asFloat(b));
      case DMUL -> bits(asDouble(a) * asDouble(b));
      case IDIV -> (int) (a / b);
      case LDIV -> a / b;
      case FDIV -> bits(asFloat(a) / asFloat(b));
      case DDIV -> bits(asDouble(a) / asDouble(b));
      case IREM, LREM -> a % b;
      case FREM -> bits(asFloat(a) % asFloat(b));
      case DREM -> bits(asDouble(a) % asDouble(b));
      case ISHL -> (int) (a << (b & 31));
      case LSHL -> a << b;
      case ISHR -> a >> (b & 31);
      case LSHR -> a >> b;
      case IUSHR -> (int) ((a & 0xFFFF_FFFFL) >>> (b & 31));
      case LUSHR -> a >>> b;
      case IAND, LAND -> a & b;
      case IOR, LOR -> a | b;
      case IXOR, LXOR -> a ^ b;
      case LCMP -> order(a, b);
      case FCMPL, FCMPG -> order(asFloat(a), asFloat(b), opcode == FCMPG ? 1 : -1);
      default -> order(asDouble(a), asDouble(b), opcode == DCMPG ? 1 : -1);
    };
  }

  static int order(long a, long b) {
    return (a > b ? 1 : 0) - (a < b ? 1 : 0);
  }

  private static int order(double a, double b, int ifUnordered) {
    return a > b ? 1 : a < b ? -1 : a == b ? 0 : ifUnordered;
  }

  static float asFloat(long bits) {
    return Float.intBitsToFloat((int) bits);
  }

  static double asDouble(long bits) {
    return Double.longBitsToDouble(bits);
  }

  static long bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
