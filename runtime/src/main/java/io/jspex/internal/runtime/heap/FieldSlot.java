package io.jspex.internal.runtime.heap;

/**
 * Where a field lies.
 *
 * @param realOffset in the host's object
 * @param offset in the synthetic object, or for a static field in its class's block of statics
 */
public record FieldSlot(
    Class<?> declaring,
    String name,
    String descriptor,
    ValueType type,
    boolean isStatic,
    boolean isVolatile,
    long realOffset,
    int offset) {
  static final long NO_OFFSET = -1;

  public boolean isAddressable() {
    return realOffset != NO_OFFSET;
  }

  /** Such as {@code java.util.HashMap.size}. */
  public String qualifiedName() {
    return declaring.getName() + "." + name;
  }
}
