package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.runtime.interpret.Arithmetic.asDouble;
import static io.jspex.internal.runtime.interpret.Arithmetic.asFloat;
import static io.jspex.internal.runtime.interpret.Arithmetic.bits;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's natives and intrinsics that only compute. Rewritten code reports nothing from inside
 * them, so here too each is the one instruction that calls it.
 */
final class PureCalls {
  static final int NONE = -1;

  // The first few are not functions of numbers.
  private static final int CONSTRUCT = 0;
  private static final int GET_CLASS = 1;
  private static final int CHECK_INDEX = 2;

  private static final Map<String, Integer> BY_SIGNATURE = new HashMap<>();
  private static final Set<String> OWNERS = new HashSet<>();
  private static final LongBinaryOperator[] FUNCTIONS = new LongBinaryOperator[64];
  private static final int[] FIRST_WIDTHS = new int[FUNCTIONS.length];

  static {
    add("java/lang/Object.<init>()V", (a, b) -> 0);
    add("java/lang/Object.getClass()Ljava/lang/Class;", (a, b) -> 0);
    add(
        "jdk/internal/util/Preconditions.checkIndex(IILjava/util/function/BiFunction;)I",
        (a, b) -> a);
    add("java/lang/Math.min(II)I", (a, b) -> a < b ? a : b);
    add("java/lang/Math.max(II)I", (a, b) -> a > b ? a : b);
    add("java/lang/Math.min(JJ)J", (a, b) -> a < b ? a : b);
    add("java/lang/Math.max(JJ)J", (a, b) -> a > b ? a : b);
    add("java/lang/Math.abs(I)I", (a, b) -> (int) (a < 0 ? -a : a));
    add("java/lang/Math.abs(J)J", (a, b) -> a < 0 ? -a : a);
    add("java/lang/Math.abs(F)F", (a, b) -> a & Integer.MAX_VALUE);
    add("java/lang/Math.abs(D)D", (a, b) -> a & Long.MAX_VALUE);
    add("java/lang/Math.min(FF)F", (a, b) -> bits(Math.min(asFloat(a), asFloat(b))));
    add("java/lang/Math.max(FF)F", (a, b) -> bits(Math.max(asFloat(a), asFloat(b))));
    add("java/lang/Math.min(DD)D", (a, b) -> bits(Math.min(asDouble(a), asDouble(b))));
    add("java/lang/Math.max(DD)D", (a, b) -> bits(Math.max(asDouble(a), asDouble(b))));
    add("java/lang/Math.pow(DD)D", (a, b) -> bits(Math.pow(asDouble(a), asDouble(b))));
    add("java/lang/Math.sqrt(D)D", (a, b) -> bits(Math.sqrt(asDouble(a))));
    add("java/lang/Math.sin(D)D", (a, b) -> bits(Math.sin(asDouble(a))));
    add("java/lang/Math.cos(D)D", (a, b) -> bits(Math.cos(asDouble(a))));
    add("java/lang/Math.exp(D)D", (a, b) -> bits(Math.exp(asDouble(a))));
    add("java/lang/Math.log(D)D", (a, b) -> bits(Math.log(asDouble(a))));
    add("java/lang/Math.floor(D)D", (a, b) -> bits(Math.floor(asDouble(a))));
    add("java/lang/Math.ceil(D)D", (a, b) -> bits(Math.ceil(asDouble(a))));
    add("java/lang/Math.multiplyHigh(JJ)J", Math::multiplyHigh);
    add("java/lang/Integer.bitCount(I)I", (a, b) -> Integer.bitCount((int) a));
    add(
        "java/lang/Integer.numberOfLeadingZeros(I)I",
        (a, b) -> Integer.numberOfLeadingZeros((int) a));
    add(
        "java/lang/Integer.numberOfTrailingZeros(I)I",
        (a, b) -> Integer.numberOfTrailingZeros((int) a));
    add("java/lang/Integer.reverseBytes(I)I", (a, b) -> Integer.reverseBytes((int) a));
    add("java/lang/Long.bitCount(J)I", (a, b) -> Long.bitCount(a));
    add("java/lang/Long.numberOfLeadingZeros(J)I", (a, b) -> Long.numberOfLeadingZeros(a));
    add("java/lang/Long.numberOfTrailingZeros(J)I", (a, b) -> Long.numberOfTrailingZeros(a));
    add("java/lang/Long.reverseBytes(J)J", (a, b) -> Long.reverseBytes(a));
    add("java/lang/Float.floatToRawIntBits(F)I", (a, b) -> a);
    add("java/lang/Float.floatToIntBits(F)I", (a, b) -> Float.floatToIntBits(asFloat(a)));
    add("java/lang/Float.intBitsToFloat(I)F", (a, b) -> a);
    add("java/lang/Double.doubleToRawLongBits(D)J", (a, b) -> a);
    add("java/lang/Double.doubleToLongBits(D)J", (a, b) -> Double.doubleToLongBits(asDouble(a)));
    add("java/lang/Double.longBitsToDouble(J)D", (a, b) -> a);
  }

  private PureCalls() {}

  private static void add(String signature, LongBinaryOperator function) {
    int index = BY_SIGNATURE.size();
    char first = signature.charAt(signature.indexOf('(') + 1);
    FIRST_WIDTHS[index] = first == 'J' || first == 'D' ? 2 : 1;
    FUNCTIONS[index] = function;
    BY_SIGNATURE.put(signature, index);
    OWNERS.add(signature.substring(0, signature.indexOf('.')));
  }

  static int find(String owner, String name, String descriptor) {
    return OWNERS.contains(owner)
        ? BY_SIGNATURE.getOrDefault(owner + "." + name + descriptor, NONE)
        : NONE;
  }

  /** Replaces a call's arguments with its result. */
  static @Nullable Stop execute(Reference.Call call, Slots slots) {
    int first = slots.top - call.argumentSlots;
    int second = first + FIRST_WIDTHS[call.pure];
    boolean hasSecond = second < slots.top;
    long tag = slots.tags[first] | (hasSecond ? slots.tags[second] : 0);
    long a = slots.values[first];
    long b = hasSecond ? slots.values[second] : 0;
    Object receiver = slots.references[first];
    slots.top = first;
    if (call.pure == GET_CLASS) {
      slots.pushReference(receiver == null ? null : Phantom.classOf(receiver), tag);
      return receiver == null && tag >= 0 ? Stop.BAD_ADDRESS : null;
    } else if (call.pure != CONSTRUCT) {
      slots.push(tag < 0 ? 0 : FUNCTIONS[call.pure].applyAsLong(a, b), tag, call.resultSlots);
    }
    return call.pure == CHECK_INDEX && tag >= 0 && (a < 0 || a >= b) ? Stop.EXCEPTION : null;
  }
}
