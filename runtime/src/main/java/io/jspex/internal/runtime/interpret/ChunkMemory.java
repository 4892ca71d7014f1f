package io.jspex.internal.runtime.interpret;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.chunks.AccessQueues;
import io.jspex.internal.runtime.heap.AddressTable;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Memory as a chunk sees it: its accesses go through the core's queues, and into the chunk's log.
 */
final class ChunkMemory extends Memory {
  /** Where the running instruction's accesses are logged, and what they are logged with. */
  ChunkLog log = new ChunkLog();

  int position;
  int site;
  SpinDetector spins;

  /** While a spin is run again nothing may be stored; and whether that has been tried. */
  boolean readOnly;

  boolean refused;

  /** What the latest {@link #peek} found, if it was a reference. */
  @Nullable Object reference;

  private final AddressTable addresses;
  private final AccessQueues queues;

  @SuppressWarnings("NullAway.Init") // The detector needs the frames, which need this.
  ChunkMemory(Resolver resolver, AddressTable addresses, AccessQueues queues) {
    super(new Slots(), resolver, PathListener.SILENT, false);
    this.addresses = addresses;
    this.queues = queues;
  }

  private long addressOf(Object object) {
    return object instanceof Phantom phantom ? phantom.address : addresses.addressOf(object);
  }

  private static boolean isLock(Object object) {
    return object instanceof AbstractOwnableSynchronizer;
  }

  /** What a load would give, with no access: the bits of a primitive, or else a reference. */
  long peek(Object base, long address, long real, ValueType type) {
    if (queues.findStore(address)) {
      reference = Phantom.resolve(queues.foundReference());
      return queues.foundValue();
    }
    return unqueued(base, real, type);
  }

  private long unqueued(Object base, long real, ValueType type) {
    reference = null;
    if (base instanceof Phantom phantom) {
      Phantom.Preset preset = phantom.presetAt(real);
      reference = preset == null ? null : Phantom.resolve(preset.reference());
      return preset == null ? 0 : preset.value();
    } else if (type == ValueType.REFERENCE) {
      reference = RawHeap.readReference(base, real);
      return 0;
    }
    return RawHeap.read(base, real, type);
  }

  long peek(Object base, FieldSlot field) {
    return peek(base, addressOf(base) + field.offset(), field.realOffset(), field.type());
  }

  /** As {@link #peek}, for an event of some kind. */
  long read(int kind, Object base, long offset, long real, ValueType type) {
    long address = addressOf(base) + offset;
    long value = peek(base, address, real, type);
    queues.load(address, type.bytes, site, value, reference, isLock(base), log.size());
    ChunkLog.Event event = log(kind, base, real);
    event.type = type;
    event.value = value;
    event.reference = reference;
    spins.load();
    return value;
  }

  void write(
      Object base, long offset, long real, ValueType type, long bits, @Nullable Object object) {
    if (mayChange()) {
      boolean isReference = type == ValueType.REFERENCE;
      long value = isReference ? 0 : bitsOf(bits, type);
      Object stored = isReference ? object : null;
      queues.store(addressOf(base) + offset, type.bytes, site, value, stored, isLock(base));
      log(ChunkLog.STORE, base, real);
    }
  }

  /** As the heap would give them back. */
  static long bitsOf(long value, ValueType type) {
    return type == ValueType.LONG ? value : value & ((1L << (Byte.SIZE * type.bytes)) - 1);
  }

  ChunkLog.Event log(int kind, Object subject, long real) {
    ChunkLog.Event event = log.add(kind, subject, position);
    event.realOffset = real;
    return event;
  }

  boolean mayChange() {
    spins.disturb();
    refused |= readOnly;
    return !readOnly;
  }

  /** An object has become one that rewritten code would report. */
  void place(Phantom phantom) {
    if (mayChange()) {
      phantom.address = queues.allocate(phantom.bytes);
      log(ChunkLog.NEW, phantom, 0);
    }
  }

  void push(long bits, char sort) {
    slots.references[slots.top] = reference;
    slots.push(narrow(bits, sort), 0, widthOf(sort));
  }

  @Override
  void load(Object base, long offset, long real, ValueType type, char sort, long from) {
    push(read(ChunkLog.LOAD, base, offset, real, type), sort);
  }

  @Override
  void store(Object base, long offset, long real, ValueType type, char sort, int from, long tag) {
    write(base, offset, real, type, valueIn(from, sort), slots.references[from]);
  }

  /** Such an object has no address yet. */
  @Override
  void storeEarly(Object base, FieldSlot field, char sort, int from) {
    if (base instanceof Phantom phantom && mayChange()) {
      preset(phantom, field, valueIn(from, sort), slots.references[from]);
    }
  }

  static void preset(Phantom phantom, FieldSlot field, long value, @Nullable Object object) {
    boolean isReference = field.type() == ValueType.REFERENCE;
    phantom.preset(
        field.realOffset(),
        isReference ? 0 : bitsOf(value, field.type()),
        isReference ? object : null);
  }

  @Override
  void reportEarlyStore(Object base, FieldSlot field, long tag) {
    long value = peek(base, field);
    write(base, field.offset(), field.realOffset(), field.type(), value, reference);
  }

  @Override
  void pushCaptured(Object lambda, FieldSlot field, long tag) {
    push(unqueued(lambda, field.realOffset(), field.type()), field.descriptor().charAt(0));
  }

  /** The field at a real offset of an object or a class's statics, or null. */
  @Nullable FieldSlot fieldAt(Object base, long real) {
    if (!(base instanceof Phantom phantom)) {
      return resolver.layouts.fieldAt(base, real);
    }
    ObjectArrayList<FieldSlot> fields = resolver.layouts.of(phantom.type).instanceFields();
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).realOffset() == real) {
        return fields.get(i);
      }
    }
    return null;
  }
}
