package io.jspex.internal.runtime.heap;

import org.jspecify.annotations.Nullable;

/** The width of a value. Signs and floating point do not matter: values are moved as raw bits. */
public enum ValueType {
  BYTE(1),
  SHORT(2),
  INT(4),
  LONG(8),
  /** Always compressed in the synthetic layout, whatever the host JVM does. */
  REFERENCE(4);

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  public final int index = ordinal();

  public final int bytes;

  ValueType(int bytes) {
    this.bytes = bytes;
  }

  public static ValueType ofDescriptor(String descriptor) {
    return ofSort(descriptor.charAt(0));
  }

  /** By the first letter of a descriptor. */
  public static ValueType ofSort(char sort) {
    return switch (sort) {
      case 'Z', 'B' -> BYTE;
      case 'C', 'S' -> SHORT;
      case 'I', 'F' -> INT;
      case 'J', 'D' -> LONG;
      default -> REFERENCE;
    };
  }

  /** The primitive type of 1, 2, 4 or 8 bytes. */
  public static ValueType ofBytes(int bytes) {
    return bytes == 8 ? LONG : bytes == 4 ? INT : bytes == 2 ? SHORT : BYTE;
  }

  /** Null if the object is not an array. */
  public static @Nullable ValueType ofElements(@Nullable Object array) {
    if (array instanceof Object[]) {
      return REFERENCE;
    } else if (array instanceof byte[] || array instanceof boolean[]) {
      return BYTE;
    } else if (array instanceof int[] || array instanceof float[]) {
      return INT;
    } else if (array instanceof char[] || array instanceof short[]) {
      return SHORT;
    }
    return array instanceof long[] || array instanceof double[] ? LONG : null;
  }
}
