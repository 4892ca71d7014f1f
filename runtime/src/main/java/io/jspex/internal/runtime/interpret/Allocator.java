package io.jspex.internal.runtime.interpret;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The instructions that make phantoms, and those that ask about an object's class or length. */
final class Allocator {
  private static final int[] NOT_AN_ARRAY = {};

  private final Slots slots;
  private final Resolver resolver;
  private long allocated;

  Allocator(Slots slots, Resolver resolver) {
    this.slots = slots;
    this.resolver = resolver;
  }

  void clear() {
    allocated = 0;
  }

  /** Null if the class has not been initialised. */
  @Nullable Phantom instanceOf(Reference named) {
    Class<?> type = resolver.classOf(named);
    return type == null || !Resolver.isInitialised(named, type) ? null : instanceOf(type);
  }

  Phantom instanceOf(Class<?> type) {
    return allocate(type, NOT_AN_ARRAY, resolver.layouts.of(type).instanceSize());
  }

  @Nullable Stop newInstance(Reference named) {
    Phantom made = instanceOf(named);
    slots.pushReference(made, 0);
    return made == null ? Stop.UNLINKED : null;
  }

  @Nullable Stop newArray(Reference named, int dimensions) {
    Class<?> type = resolver.classOf(named);
    if (type == null) {
      return Stop.UNLINKED;
    }
    slots.top -= dimensions;
    int[] lengths = new int[dimensions];
    long tag = 0;
    for (int i = 0; i < dimensions; i++) {
      lengths[i] = (int) slots.values[slots.top + i];
      tag |= slots.tags[slots.top + i];
      if (tag < 0 || lengths[i] < 0) {
        return tag < 0 ? Stop.UNKNOWN_VALUE : Stop.EXCEPTION;
      }
    }
    slots.pushReference(array(type, lengths), tag);
    return null;
  }

  /** The rows of an array of arrays are made as they are first read. Null for anything else. */
  @Nullable Phantom rowOf(Phantom array) {
    int[] lengths = array.lengths;
    return lengths.length < 2
        ? null
        : array(array.type.getComponentType(), Arrays.copyOfRange(lengths, 1, lengths.length));
  }

  private Phantom array(Class<?> type, int[] lengths) {
    return allocate(type, lengths, Layouts.arraySize(widthOfElements(type), lengths[0]));
  }

  static ValueType widthOfElements(Class<?> arrayType) {
    return arrayType.getComponentType().isPrimitive()
        ? ValueType.ofSort(arrayType.getName().charAt(1))
        : ValueType.REFERENCE;
  }

  private Phantom allocate(Class<?> type, int[] lengths, long bytes) {
    Phantom phantom = new Phantom(type, lengths, bytes, allocated);
    allocated += bytes;
    return phantom;
  }

  @Nullable Stop arrayLength() {
    Object array = slots.references[--slots.top];
    long tag = slots.tags[slots.top];
    if (array == null ? tag >= 0 : !Phantom.classOf(array).isArray()) {
      return array == null ? Stop.BAD_ADDRESS : Stop.EXCEPTION;
    }
    slots.push(array == null ? 0 : Phantom.lengthOf(array), tag, 1);
    return null;
  }

  /** A {@code checkcast}, or else an {@code instanceof}. */
  @Nullable Stop testType(Reference named, boolean casts) {
    Object object = slots.references[slots.top - 1];
    Class<?> type = object == null ? null : resolver.classOf(named);
    if (object != null && type == null) {
      return Stop.UNLINKED;
    }
    boolean is = object != null && type != null && type.isAssignableFrom(Phantom.classOf(object));
    if (!casts) {
      slots.values[slots.top - 1] = is ? 1 : 0;
    }
    return casts && object != null && !is ? Stop.EXCEPTION : null;
  }
}
