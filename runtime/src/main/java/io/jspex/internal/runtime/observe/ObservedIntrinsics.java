package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.ArrayRanges;
import io.jspex.internal.runtime.guest.IntrinsicCalls;
import io.jspex.internal.runtime.guest.IntrinsicEffects;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Expands one thread's calls of intrinsics into accesses, from the same descriptions that
 * speculation uses. Each access costs one instruction, at the call's own address.
 */
final class ObservedIntrinsics implements IntrinsicEffects {
  /** Native addresses, of which a record keeps the low bits, lie above all synthetic ones. */
  private static final long OFF_HEAP = 1L << 46;

  private static final long NATIVE_MASK = (1L << (Long.SIZE - JspexProbes.PROBE_BITS)) - 1;

  private final IntrinsicCalls descriptions;
  private final Translator translator;
  private final ThreadStream stream;
  private int probe;
  private int line;

  /** Whether the latest call stores exactly what it loads. */
  private boolean copies;

  /** If so, where its first load was, or for an object where that lies; 0 before it. */
  private long source;

  ObservedIntrinsics(Translator translator, ThreadStream stream) {
    descriptions = new IntrinsicCalls(this, translator.names.guest);
    this.translator = translator;
    this.stream = stream;
  }

  void call(Probe call, Site.Described site, int chargedLine) {
    probe = call.id();
    source = 0;
    copies =
        site.intrinsic == Intrinsic.ARRAY_COPY
            || site.intrinsic == Intrinsic.CLONE
            || site.intrinsic == Intrinsic.COPY_OF
            || site.intrinsic == Intrinsic.COPY_OF_RANGE;
    line = chargedLine;

    @Nullable Object[] references = stream.references;
    long[] numbers = stream.numbers;
    boolean reads =
        site.intrinsic == Intrinsic.UNSAFE_READ || site.intrinsic == Intrinsic.UNSAFE_UPDATE;
    boolean writes =
        site.intrinsic == Intrinsic.UNSAFE_WRITE || site.intrinsic == Intrinsic.UNSAFE_UPDATE;
    if (references[0] == null && (reads || writes)) {
      long address = OFF_HEAP | (numbers[0] & NATIVE_MASK);
      int name = translator.names.offHeap();
      if (reads) {
        emit(AccessKind.READ, address, site.type.bytes, name, Symbols.NONE);
      }
      if (writes) {
        emit(AccessKind.WRITE, address, site.type.bytes, name, Symbols.NONE);
      }
      return;
    }
    descriptions.describe(
        site,
        references[0],
        references[1],
        references[2],
        numbers[0],
        numbers[1],
        numbers[2],
        numbers[3]);
  }

  void result(Probe call, Site.Described site, Object result, int chargedLine) {
    probe = call.id();
    line = chargedLine;
    descriptions.result(site, result);
  }

  @Override
  public long access(
      Object base, long realOffset, long offset, ValueType type, boolean write, int site) {
    Placement placement = translator.placementOf(stream, base);
    int name = placement.name;
    if (name == Symbols.NONE) {
      FieldSlot slot = translator.names.guest.layouts.fieldAt(base, realOffset);
      name = slot == null ? Symbols.NONE : translator.names.field(slot);
    }
    followCopy(write, placement.address, offset, type.bytes);
    emit(
        write ? AccessKind.WRITE : AccessKind.READ,
        placement.address + offset,
        type.bytes,
        name,
        placement.origin);
    // Only comparisons and searches look at this, and mostly in strings, which do not change.
    return write || type == ValueType.REFERENCE ? 0 : RawHeap.read(base, realOffset, type);
  }

  @Override
  public boolean accessRange(Object array, long from, long to, boolean write) {
    Placement placement = translator.placementOf(stream, array);
    AccessKind kind = write ? AccessKind.WRITE : AccessKind.READ;
    long elements = placement.address + Layouts.ARRAY_HEADER_BYTES;
    followCopy(write, elements + from, 0, to - from);
    for (long position = from; position < to; ) {
      int width = ArrayRanges.widthIn(array, position, to);
      emit(kind, elements + position, width, placement.name, placement.origin);
      position += width;
    }
    return true;
  }

  private void followCopy(boolean write, long base, long offset, long bytes) {
    if (!copies || translator.values == null) {
      return;
    }
    if (write && source != 0) {
      translator.sink.copied(source + offset, base + offset, bytes);
    } else if (!write && source == 0) {
      source = base;
    }
  }

  /** Each access has counted itself; arithmetic inside an intrinsic has no address to run at. */
  @Override
  public void execute(int instructions) {}

  /** An access to part of a field, which is left out. */
  @Override
  public void barrier() {}

  private void emit(AccessKind kind, long address, int bytes, int name, int origin) {
    translator.sink.intrinsicStep(stream.lastRun, line);
    if (translator.values != null) {
      boolean copied = copies && source != 0 && kind == AccessKind.WRITE;
      translator.sink.operand(
          copied ? Operand.COPIED : Operand.INTRINSIC,
          translator.values.instructionOf(probe),
          Operand.NO_REGISTER);
    }
    translator.sink.access(kind, address, bytes, line, name, origin);
  }

  @Override
  public Object allocated(Object object, int site) {
    translator.allocate(object, (Probe) translator.names.guest.code.site(probe), line);
    return object;
  }
}
