package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import io.jspex.internal.runtime.interpret.Builtin.Access;
import org.jspecify.annotations.Nullable;

/**
 * Accesses through {@code Unsafe} and {@code VarHandle}s to a whole field or element, on which the
 * JDK's locks and atomics rest. Each is one instruction. Inside a chunk it needs no fence.
 */
final class AtomicAccesses {
  private static final String HANDLES = "java.lang.invoke.VarHandle";

  /**
   * What a handle stands for.
   *
   * @param coordinates 0 for a static field, 1 for an object's, 2 for an array's elements
   * @param statics the class of a static field
   */
  record Variable(char sort, int coordinates, long realOffset, @Nullable Object statics) {}

  private final Slots slots;
  private final ChunkMemory memory;
  private final Layouts layouts;

  AtomicAccesses(Slots slots, ChunkMemory memory, Layouts layouts) {
    this.slots = slots;
    this.memory = memory;
    this.layouts = layouts;
  }

  /** The receiver is in the first slot. Returns false, having done nothing, if it cannot. */
  boolean throughUnsafe(Builtin call, int first) {
    char sort = call.access.values == 0 ? call.result : call.parameters[call.parameters.length - 1];
    Object base = slots.references[first + 1];
    return base != null
        && fits(call, 2, sort)
        && access(call, base, slots.values[first + 2], sort, first, first + 4);
  }

  boolean throughHandle(Builtin call, int first) {
    Object handle = slots.references[first];
    if (handle != call.lastHandle) {
      call.variable = handle == null ? null : variableOf(handle);
      call.lastHandle = handle;
    }
    Variable variable = call.variable;
    if (variable == null || !fits(call, variable.coordinates, variable.sort)) {
      return false;
    }
    int coordinates = variable.coordinates;
    if ((coordinates > 0 && call.parameters[0] != 'L')
        || (coordinates > 1 && call.parameters[1] != 'I')) {
      return false;
    }
    Object base = coordinates == 0 ? variable.statics : slots.references[first + 1];
    ValueType type = ValueType.ofSort(variable.sort);
    long real =
        coordinates < 2
            ? variable.realOffset
            : RawHeap.firstElement(type) + slots.values[first + 2] * RawHeap.elementStride(type);
    return base != null && access(call, base, real, variable.sort, first, first + 1 + coordinates);
  }

  /** Whether the call passes and takes exactly the variable's type, so that nothing converts. */
  private static boolean fits(Builtin call, int coordinates, char sort) {
    Access access = call.access;
    for (int i = coordinates; i < call.parameters.length; i++) {
      if (call.parameters[i] != sort) {
        return false;
      }
    }
    return call.parameters.length == coordinates + access.values
        && (call.result == 'V' || call.result == (tellsSuccess(access) ? 'Z' : sort))
        && (access != Access.ADD || (sort != 'F' && sort != 'D'));
  }

  private static boolean tellsSuccess(Access access) {
    return access == Access.COMPARE_AND_SET || access == Access.WEAK_COMPARE_AND_SET;
  }

  /** Null for any handle but the JDK's plain ones for fields and arrays. */
  private @Nullable Variable variableOf(Object handle) {
    String name = handle.getClass().getName();
    int nested = name.indexOf('$');
    char sort =
        switch (name.startsWith(HANDLES) && nested > 0
            ? name.substring(HANDLES.length(), nested)
            : "") {
          case "Ints" -> 'I';
          case "Longs" -> 'J';
          case "Booleans" -> 'Z';
          case "References" -> 'L';
          default -> 'V';
        };
    if (sort == 'V' || name.endsWith("$Array")) {
      return sort == 'V' ? null : new Variable(sort, 2, 0, null);
    }
    FieldSlot offset = layouts.find(handle.getClass(), "fieldOffset", "J");
    FieldSlot statics = layouts.find(handle.getClass(), "base", "Ljava/lang/Object;");
    return offset == null
        ? null
        : new Variable(
            sort,
            statics == null ? 1 : 0,
            RawHeap.read(handle, offset.realOffset(), ValueType.LONG),
            statics == null ? null : RawHeap.readReference(handle, statics.realOffset()));
  }

  /** In the synthetic layout; -1 unless a whole variable of the type lies there. */
  private long offsetOf(Object base, long real, ValueType type) {
    Class<?> element = Phantom.classOf(base).getComponentType();
    if (element == null) {
      FieldSlot field = memory.fieldAt(base, real);
      return field != null && field.type() == type ? field.offset() : -1;
    }
    long position = real - RawHeap.firstElement(type);
    int stride = RawHeap.elementStride(type);
    boolean whole =
        Allocator.widthOfElements(Phantom.classOf(base)) == type
            && position >= 0
            && position % stride == 0
            && position / stride < Phantom.lengthOf(base);
    return whole ? Layouts.ARRAY_HEADER_BYTES + position / stride * type.bytes : -1;
  }

  private boolean access(Builtin call, Object base, long real, char sort, int first, int values) {
    ValueType type = ValueType.ofSort(sort);
    long offset = offsetOf(base, real, type);
    if (offset < 0) {
      return false;
    }
    Access access = call.access;
    int last = slots.top - Memory.widthOf(sort);
    boolean reads = access != Access.PUT && access != Access.SET;
    long found = reads ? memory.read(ChunkLog.LOAD, base, offset, real, type) : 0;
    boolean succeeds =
        access.values < 2
            || (type == ValueType.REFERENCE
                ? memory.reference == slots.references[values]
                : found == ChunkMemory.bitsOf(slots.values[values], type));
    if (!succeeds) {
      // Rewritten code reports the store before it can know.
      memory.log(ChunkLog.STORE, base, real);
      memory.spins.failUpdate();
    } else if (access != Access.GET) {
      long updated = update(access, found, slots.values[last]);
      memory.write(base, offset, real, type, updated, slots.references[last]);
    }
    slots.top = first;
    if (call.result != 'V') {
      memory.push(tellsSuccess(access) ? (succeeds ? 1 : 0) : found, call.result);
    }
    return true;
  }

  private static long update(Access access, long found, long operand) {
    if (access == Access.ADD) {
      return found + operand;
    } else if (access == Access.OR || access == Access.AND) {
      return access == Access.OR ? found | operand : found & operand;
    }
    return access == Access.XOR ? found ^ operand : operand;
  }
}
