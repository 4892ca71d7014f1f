package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.internal.hwmodel.loops.profile.DependenceProfile;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.runtime.guest.DirectListener;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows a {@link DependenceProfile} the accesses of its loop's iterations, as they become final.
 */
final class Profiler {
  private final DependenceProfile profile;
  private final Guest guest;
  private final Locations locations;
  private final Supplier<String> location = this::describe;
  private long position;
  private long unplaced;

  // The access in hand: an op of a log, or else a place in an object.
  private @Nullable OpLog log;
  private int op;
  private Object base = this;
  private long realOffset;

  Profiler(DependenceProfile profile, Guest guest, Locations locations) {
    this.profile = profile;
    this.guest = guest;
    this.locations = locations;
  }

  private String describe() {
    return log == null ? locations.describe(base, realOffset) : locations.describe(log, op);
  }

  void committed(OpLog ops) {
    log = ops;
    for (op = 0; op < ops.count; op++) {
      position += ops.instructions(op);
      if (ops.isAccess(op)) {
        ValueType type = ops.type(op);
        long value = type == ValueType.REFERENCE ? addressOf(ops.reference(op)) : ops.bits(op);
        access(
            ops.subject(op), ops.offset(op), type, ops.kind(op) == Op.STORE, value, ops.site(op));
      }
    }
    log = null;
    endIteration();
  }

  /**
   * Asking for an address could give an object one, and so move all later objects. One without
   * counts as unpredictable.
   */
  private long addressOf(@Nullable Object object) {
    Placement placement = object == null ? null : guest.addresses.find(object);
    return object == null ? 0 : placement == null ? BitMixer.mix64(++unplaced) : placement.address;
  }

  /** An intrinsic takes an array by words, which are taken apart here into its elements. */
  private void access(
      Object object, long offset, ValueType type, boolean write, long value, int site) {
    ValueType elements = ValueType.ofElements(object);
    int step = elements != null && elements.bytes < type.bytes ? elements.bytes : type.bytes;
    long address = guest.addresses.addressOf(object) + offset;
    for (int at = 0; at < type.bytes; at += step) {
      if (write) {
        profile.store(address + at, site, position, location);
      } else {
        int unused = Long.SIZE - step * Byte.SIZE;
        long element =
            type == ValueType.REFERENCE ? value : value >>> (at * Byte.SIZE) << unused >> unused;
        profile.load(address + at, site, element, position, location);
      }
    }
  }

  void endIteration() {
    profile.endIteration(position);
    position = 0;
  }

  /** For iterations that run without speculation. */
  DirectListener listenerFor(OpSink sink, HeapReserve reserve) {
    return new FinalListener(guest, sink, reserve) {
      @Override
      public void flush() {
        position += instructions;
        super.flush();
      }

      @Override
      protected long load(Object object, long at, long offset, ValueType type, int site) {
        long bits = super.load(object, at, offset, type, site);
        base = object;
        realOffset = at;
        long value =
            type == ValueType.REFERENCE ? addressOf(RawHeap.readReference(object, at)) : bits;
        Profiler.this.access(object, offset, type, false, value, site);
        return bits;
      }

      @Override
      protected void store(Object object, long at, long offset, ValueType type, int site) {
        super.store(object, at, offset, type, site);
        base = object;
        realOffset = at;
        Profiler.this.access(object, offset, type, true, 0, site);
      }
    };
  }
}
