package io.jspex.internal.runtime.interpret;

import static io.jspex.internal.runtime.interpret.Opcode.AASTORE;
import static io.jspex.internal.runtime.interpret.Opcode.GETSTATIC;
import static io.jspex.internal.runtime.interpret.Opcode.IALOAD;
import static io.jspex.internal.runtime.interpret.Opcode.IASTORE;
import static io.jspex.internal.runtime.interpret.Opcode.PUTFIELD;
import static io.jspex.internal.runtime.interpret.Opcode.PUTSTATIC;

import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/** The loads and stores of fields and elements. Stores go to the overlay, and nowhere else. */
class Memory {
  /** The sort of each array instruction's element, from {@code iaload} on. */
  private static final char[] ELEMENTS = {'I', 'J', 'F', 'D', 'L', 'B', 'C', 'S'};

  private static final Class<?>[] ARRAYS = {
    int[].class, long[].class, float[].class, double[].class,
    Object[].class, byte[].class, char[].class, short[].class
  };

  final Slots slots;
  final Resolver resolver;
  final Allocator allocator;

  private final PathListener listener;
  private final boolean passesBounds;
  private final Overlay overlay = new Overlay();

  Memory(Slots slots, Resolver resolver, PathListener listener, boolean passesBounds) {
    this.slots = slots;
    this.resolver = resolver;
    allocator = new Allocator(slots, resolver);
    this.listener = listener;
    this.passesBounds = passesBounds;
  }

  void clear() {
    overlay.clear();
  }

  @Nullable Stop field(int opcode, Reference.Field field) {
    boolean writes = opcode == PUTFIELD || opcode == PUTSTATIC;
    int value = slots.top - (writes ? widthOf(field.sort) : 0);
    boolean isStatic = opcode == GETSTATIC || opcode == PUTSTATIC;
    int first = isStatic ? value : value - 1;
    Object holder = isStatic ? null : slots.references[first];
    if (!isStatic && holder == null) {
      return slots.isUnknown(first) ? skip(first, writes, field.sort) : Stop.BAD_ADDRESS;
    }
    Class<?> type = holder == null ? null : Phantom.classOf(holder);
    FieldSlot slot = resolver.slotOf(field, type);
    if (slot == null || (isStatic && !Resolver.isInitialised(field, slot.declaring()))) {
      return Stop.UNLINKED;
    } else if (type != null
        && type != slot.declaring()
        && !slot.declaring().isAssignableFrom(type)) {
      // A lambda's class would have refused this argument, and the raw read below must not see it.
      return Stop.EXCEPTION;
    }
    Object base = holder == null ? slot.declaring() : holder;
    long tag = isStatic ? 0 : slots.tags[first];
    slots.top = first;
    if (!writes) {
      load(base, slot.offset(), slot.realOffset(), slot.type(), field.sort, tag);
      return null;
    }
    if (field.early) {
      storeEarly(base, slot, field.sort, value);
    } else {
      store(base, slot.offset(), slot.realOffset(), slot.type(), field.sort, value, tag);
    }
    return null;
  }

  /** Reports a constructor's early stores, now that its superclass's has returned. */
  @Nullable Stop reportEarlyStores(Reference.Field[] fields, int self) {
    Object object = slots.references[self];
    if (object == null) {
      return Stop.UNKNOWN_VALUE;
    }
    for (int i = 0; i < fields.length; i++) {
      FieldSlot slot = resolver.slotOf(fields[i], Phantom.classOf(object));
      if (slot != null) {
        reportEarlyStore(object, slot, slots.tags[self]);
      }
    }
    return null;
  }

  @Nullable Stop element(int opcode) {
    boolean writes = opcode >= IASTORE;
    int kind = opcode - (writes ? IASTORE : IALOAD);
    char sort = ELEMENTS[kind];
    int value = slots.top - (writes ? widthOf(sort) : 0);
    int first = value - 2;
    long tag = slots.tags[first] | slots.tags[first + 1];
    Object array = slots.references[first];
    if (array == null && !slots.isUnknown(first)) {
      return Stop.BAD_ADDRESS;
    } else if (array == null || tag < 0) {
      return skip(first, writes, sort);
    }
    Class<?> type = Phantom.classOf(array);
    if (type == boolean[].class && sort == 'B') {
      sort = 'Z';
    } else if (type != ARRAYS[kind] && !ARRAYS[kind].isAssignableFrom(type)) {
      return Stop.EXCEPTION;
    }
    ValueType element = ValueType.ofSort(sort);
    long index = slots.values[first + 1];
    long offset = Layouts.ARRAY_HEADER_BYTES + index * element.bytes;
    boolean inside = index >= 0 && index < Phantom.lengthOf(array);
    if (!inside && !passesBounds) {
      return Stop.BAD_ADDRESS;
    } else if (inside && opcode == AASTORE && !fits(slots.references[value], type)) {
      return Stop.EXCEPTION;
    }
    slots.top = first;
    long real = RawHeap.firstElement(element) + index * RawHeap.elementStride(element);
    if (writes) {
      store(array, offset, real, element, sort, value, tag);
    } else if (inside) {
      load(array, offset, real, element, sort, tag);
    } else {
      listener.read(array, offset, element.bytes, tag);
      pushUnknown(sort);
    }
    return null;
  }

  private static boolean fits(@Nullable Object element, Class<?> arrayType) {
    return element == null
        || arrayType == Object[].class
        || arrayType.getComponentType().isAssignableFrom(Phantom.classOf(element));
  }

  /** An access whose address is unknown issues nothing. */
  private @Nullable Stop skip(int first, boolean writes, char sort) {
    if (!passesBounds) {
      return Stop.UNKNOWN_VALUE;
    }
    slots.top = first;
    if (!writes) {
      pushUnknown(sort);
    }
    return null;
  }

  private void pushUnknown(char sort) {
    slots.references[slots.top] = null;
    slots.push(0, Slots.UNKNOWN, widthOf(sort));
  }

  final long valueIn(int slot, char sort) {
    return sort == 'Z' ? slots.values[slot] & 1 : slots.values[slot];
  }

  /** Stores the value in a slot. The tag is that of the address. */
  void store(Object base, long offset, long real, ValueType type, char sort, int from, long tag) {
    overlay.put(base, offset, valueIn(from, sort), slots.references[from], slots.tags[from]);
    listener.write(base, offset, type.bytes, tag);
  }

  /** A store into an object whose superclass's constructor has yet to run. */
  void storeEarly(Object base, FieldSlot field, char sort, int from) {
    overlay.put(
        base, field.offset(), valueIn(from, sort), slots.references[from], slots.tags[from]);
  }

  void reportEarlyStore(Object base, FieldSlot field, long tag) {
    listener.write(base, field.offset(), field.type().bytes, tag);
  }

  /** Pushes what a lambda has captured, with no access reported. */
  void pushCaptured(Object lambda, FieldSlot field, long tag) {
    pushFromHeap(lambda, field.realOffset(), field.type(), field.descriptor().charAt(0), tag);
  }

  void load(Object base, long offset, long real, ValueType type, char sort, long from) {
    long tag = from | listener.read(base, offset, type.bytes, from);
    int stored = overlay.find(base, offset);
    if (stored != Overlay.ABSENT) {
      // It comes from the store queue, so whether its line is cached does not matter.
      Slots values = overlay.stored;
      slots.references[slots.top] = values.references[stored];
      slots.push(narrow(values.values[stored], sort), from | values.tags[stored], widthOf(sort));
    } else if (base instanceof Phantom phantom) {
      Phantom row = allocator.rowOf(phantom);
      if (row != null) {
        overlay.put(base, offset, 0, row, 0);
      }
      slots.references[slots.top] = row;
      slots.push(0, tag, widthOf(sort));
    } else {
      pushFromHeap(base, real, type, sort, tag);
    }
  }

  private void pushFromHeap(Object base, long real, ValueType type, char sort, long tag) {
    if (type == ValueType.REFERENCE) {
      slots.pushReference(RawHeap.readReference(base, real), tag);
    } else {
      slots.push(narrow(RawHeap.read(base, real, type), sort), tag, widthOf(sort));
    }
  }

  static long narrow(long bits, char sort) {
    return switch (sort) {
      case 'B', 'Z' -> (byte) bits;
      case 'C' -> (char) bits;
      case 'S' -> (short) bits;
      case 'I', 'F' -> (int) bits;
      default -> bits;
    };
  }

  static int widthOf(char sort) {
    return sort == 'J' || sort == 'D' ? 2 : 1;
  }
}
