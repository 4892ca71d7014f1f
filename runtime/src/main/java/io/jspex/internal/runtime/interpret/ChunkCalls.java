package io.jspex.internal.runtime.interpret;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.heap.FieldSlot;
import org.jspecify.annotations.Nullable;

/** The calls and allocations of chunks, which go further than those of wrong paths. */
final class ChunkCalls {
  /** Every checkpoint copies all interpreted frames. The real thread takes over deeper ones. */
  private static final int MOST_FRAMES = 96;

  private final Slots slots;
  private final CallStack stack;
  private final Resolver resolver;
  private final Allocator allocator;
  private final ChunkMemory memory;
  private final AtomicAccesses atomics;
  private final Thread thread;

  ChunkCalls(CallStack stack, ChunkMemory memory, Thread thread) {
    slots = memory.slots;
    allocator = memory.allocator;
    resolver = memory.resolver;
    this.stack = stack;
    this.memory = memory;
    this.thread = thread;
    atomics = new AtomicAccesses(slots, memory, resolver.layouts);
  }

  @Nullable Stop call(Reference.Call call) {
    Builtin builtin = Builtin.of(call);
    Builtin.Kind kind = builtin.kind;
    int first = slots.top - call.argumentSlots;
    if (kind == Builtin.Kind.NONE) {
      return stack.depth() == MOST_FRAMES ? Stop.NO_FRAME : stack.call(call);
    } else if (kind == Builtin.Kind.CONSTRUCT) {
      if (!(slots.references[first] instanceof Phantom phantom)) {
        return Stop.UNKNOWN_VALUE;
      }
      memory.place(phantom);
      return stack.call(call);
    }
    boolean done = true;
    if (kind == Builtin.Kind.IDLE) {
      slots.top = first;
    } else if (kind == Builtin.Kind.CURRENT_THREAD) {
      slots.pushReference(thread, 0);
    } else if (kind == Builtin.Kind.ATTACHED) {
      slots.push(1, 0, 1);
    } else if (kind == Builtin.Kind.BOX) {
      box(builtin.parameters[0], first);
    } else if (kind == Builtin.Kind.UNSAFE) {
      done = atomics.throughUnsafe(builtin, first);
    } else {
      done = kind == Builtin.Kind.VAR_HANDLE && atomics.throughHandle(builtin, first);
    }
    stack.place += done ? 1 : 0;
    return done ? null : Stop.NATIVE;
  }

  private void box(char sort, int slot) {
    long value = slots.values[slot];
    Object box = boxOf(sort, value);
    slots.top = slot;
    if (box != boxOf(sort, value)) {
      Phantom phantom = allocator.instanceOf(box.getClass());
      FieldSlot field = resolver.layouts.of(phantom.type).instanceFields().get(0);
      memory.place(phantom);
      memory.write(phantom, field.offset(), field.realOffset(), field.type(), value, null);
      box = phantom;
    }
    slots.pushReference(box, 0);
  }

  /** The same object each time if the JDK caches it. */
  private static Object boxOf(char sort, long value) {
    return switch (sort) {
      case 'I' -> (Object) (int) value;
      case 'J' -> (Object) value;
      case 'S' -> (Object) (short) value;
      case 'C' -> (Object) (char) value;
      case 'F' -> (Object) Arithmetic.asFloat(value);
      default -> (Object) Arithmetic.asDouble(value);
    };
  }

  /**
   * An {@code invokedynamic}. Rewritten code counts no allocation for a lambda, so nor does this.
   */
  @Nullable Stop makeLambda(@Nullable Object site) {
    if (!(site instanceof Lambda lambda)) {
      return Stop.NATIVE;
    }
    Class<?> type = lambda.type;
    FieldSlot[] fields = type == null ? null : resolver.capturesOf(lambda, type);
    if (type == null || fields == null) {
      return type == null ? Stop.UNLINKED : Stop.NATIVE;
    }
    Object made = lambda.instance;
    if (fields.length > 0 && memory.mayChange()) {
      Phantom phantom = allocator.instanceOf(type);
      for (int i = fields.length - 1; i >= 0; i--) {
        slots.top -= Memory.widthOf(lambda.captured[i].charAt(0));
        ChunkMemory.preset(
            phantom, fields[i], slots.values[slots.top], slots.references[slots.top]);
      }
      memory.log(ChunkLog.CAPTURE, phantom, 0);
      made = phantom;
    }
    slots.pushReference(made, 0);
    stack.place++;
    return made == null ? Stop.UNLINKED : null;
  }
}
