package io.jspex.internal.runtime.heap;

import java.lang.reflect.Array;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/** Reads and writes any field or element by its real offset. Callers check the bounds. */
public final class RawHeap {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final int REFERENCE_BYTES = UNSAFE.arrayIndexScale(Object[].class);
  private static final long[] ARRAY_BASES = {
    arrayBase("BYTE"), arrayBase("SHORT"), arrayBase("INT"), arrayBase("LONG"), arrayBase("OBJECT")
  };

  private RawHeap() {}

  /** By reflection, because these constants changed from int to long after Java 17. */
  private static long arrayBase(String type) {
    try {
      return Unsafe.class.getField("ARRAY_" + type + "_BASE_OFFSET").getLong(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM's Unsafe has no array offsets", e);
    }
  }

  /** The real offset of an array's first element. */
  public static long firstElement(ValueType elements) {
    return ARRAY_BASES[elements.index];
  }

  /** The real distance between an array's elements. */
  public static int elementStride(ValueType elements) {
    return elements == ValueType.REFERENCE ? REFERENCE_BYTES : elements.bytes;
  }

  public static int length(Object array) {
    return Array.getLength(array);
  }

  /** A primitive, zero-extended. */
  public static long read(Object base, long offset, ValueType type) {
    if (type == ValueType.INT) {
      return UNSAFE.getIntUnaligned(base, offset) & 0xFFFF_FFFFL;
    } else if (type == ValueType.LONG) {
      return UNSAFE.getLongUnaligned(base, offset);
    } else if (type == ValueType.BYTE) {
      return UNSAFE.getByte(base, offset) & 0xFFL;
    }
    return UNSAFE.getCharUnaligned(base, offset);
  }

  public static void write(Object base, long offset, ValueType type, long bits) {
    if (type == ValueType.INT) {
      UNSAFE.putIntUnaligned(base, offset, (int) bits);
    } else if (type == ValueType.LONG) {
      UNSAFE.putLongUnaligned(base, offset, bits);
    } else if (type == ValueType.BYTE) {
      UNSAFE.putByte(base, offset, (byte) bits);
    } else {
      UNSAFE.putCharUnaligned(base, offset, (char) bits);
    }
  }

  public static @Nullable Object readReference(Object base, long offset) {
    return UNSAFE.getReference(base, offset);
  }

  public static void writeReference(Object base, long offset, @Nullable Object value) {
    UNSAFE.putReference(base, offset, value);
  }

  /** The real offset of a field; HotSpot keeps a static one in the {@code Class} object. */
  static long offsetOf(Class<?> declaring, String name) {
    try {
      return UNSAFE.objectFieldOffset(declaring, name);
    } catch (InternalError notFound) {
      // Some JDKs look up only instance fields by name.
      try {
        return UNSAFE.staticFieldOffset(declaring.getDeclaredField(name));
      } catch (NoSuchFieldException e) {
        return FieldSlot.NO_OFFSET;
      }
    }
  }

  public static boolean needsInitialising(Class<?> type) {
    return UNSAFE.shouldBeInitialized(type);
  }

  public static void initialise(Class<?> type) {
    UNSAFE.ensureClassInitialized(type);
  }
}
