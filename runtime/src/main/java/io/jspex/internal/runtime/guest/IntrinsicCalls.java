package io.jspex.internal.runtime.guest;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Describes each {@link Intrinsic} as the loads and stores that it is about to do, all loads first.
 * The arguments {@code a, b, c} are its references and {@code i, j, k, l} its integers, in order.
 */
public final class IntrinsicCalls {
  private static final long NO_RESULT = -1;
  private static final int T_CHAR = 5;

  private final IntrinsicEffects effects;
  private final Guest guest;
  private final ArrayRanges ranges;

  /** How much of the coming result the call fills, or that the result is not a new object. */
  private long filledBytes = NO_RESULT;

  public IntrinsicCalls(IntrinsicEffects effects, Guest guest) {
    this.effects = effects;
    this.guest = guest;
    ranges = new ArrayRanges(effects);
  }

  void reset() {
    filledBytes = NO_RESULT;
  }

  public void describe(
      Site.Described site,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      long i,
      long j,
      long k,
      long l) {
    ranges.site = site.id();
    filledBytes = NO_RESULT;
    switch (site.intrinsic) {
      case ARRAY_COPY -> arrayCopy(a, i, b, j, k);
      case CLONE -> clone(site, a);
      case COPY_OF -> copyOut(a, 0, 4 * i);
      case COPY_OF_RANGE -> copyOut(a, 4 * i, 4 * (j - i));
      case TO_BYTES -> copyOut(a, 2 * i, 2 * j);
      case EQUALS -> {
        if (ArrayRanges.bytesIn(a) == ArrayRanges.bytesIn(b)) {
          ranges.compare(a, 0, b, 0, ArrayRanges.bytesIn(a));
        }
      }
      case COMPARE ->
          ranges.compare(a, 0, b, 0, Math.min(ArrayRanges.bytesIn(a), ArrayRanges.bytesIn(b)));
      case MISMATCH -> mismatch(a, 0, b, 0, i);
      case MISMATCH_FROM -> mismatch(a, i, b, j, k);
      case READ_BOTH -> {
        ranges.read(a, 0, ArrayRanges.bytesIn(a));
        ranges.read(b, 0, ArrayRanges.bytesIn(b));
      }
      case INDEX_OF_BYTE -> ranges.search(a, j, k, 1, i);
      case INDEX_OF_CHAR -> ranges.search(a, 2 * j, 2 * k, 2, i);
      case INFLATE -> ranges.copy(a, i, k, b, 2 * j, 2 * k);
      case COMPRESS -> {
        ranges.read(a, 2 * i, 2 * k);
        ranges.update(b, j, k);
      }
      case GET_CHAR -> ranges.read(a, 2 * i, 2);
      case PUT_CHAR -> ranges.write(a, 2 * i, 2);
      case GET_CHARS -> ranges.copy(a, 2 * i, 2 * (j - i), b, 2 * k, 2 * (j - i));
      case SCAN_BYTES -> ranges.read(a, i, j);
      case HASH_CODE -> {
        int width = l == T_CHAR ? 2 : widthOf(a);
        ranges.read(a, i * width, j * width);
        compute(j);
      }
      case MULTIPLY -> multiply(a, i, b, j, c);
      case SQUARE -> {
        ranges.read(a, 0, 4 * i);
        compute(i * i / 2);
        ranges.update(b, 0, 4 * j);
      }
      case MULTIPLY_ADD -> {
        ranges.read(b, 0, 4 * j);
        compute(j);
        ranges.update(a, ArrayRanges.bytesIn(a) - 4 * (i + j), 4 * j);
      }
      case SHIFT -> ranges.copy(b, 0, 4 * (k + 1), a, 4 * i, 4 * k);
      case UNSAFE_READ -> unsafe(site, a, i, true, false);
      case UNSAFE_WRITE -> unsafe(site, a, i, false, true);
      case UNSAFE_UPDATE -> unsafe(site, a, i, true, true);
      case NEW_ARRAY, BOX, CURRENT_THREAD -> {}
    }
  }

  /** Deals with a call's result, and returns the object to go on with. */
  public Object result(Site.Described site, Object result) {
    long filled =
        switch (site.intrinsic) {
          case NEW_ARRAY -> 0;
          case BOX -> isCachedBox(result) ? NO_RESULT : 0;
          default -> filledBytes;
        };
    filledBytes = NO_RESULT;
    if (filled == NO_RESULT) {
      return result;
    }
    Object kept = effects.allocated(result, site.id());
    ranges.site = site.id();
    effects.beginIntrinsic();
    if (result.getClass().isArray()) {
      ranges.write(result, 0, filled);
    } else {
      effects.beginIntrinsicStores();
      allFields(result, true);
    }
    effects.endIntrinsic();
    return kept;
  }

  @SuppressWarnings({"BoxedPrimitiveEquality", "ReferenceEquality"})
  private static boolean isCachedBox(Object box) {
    if (box instanceof Integer number) {
      return Integer.valueOf(number.intValue()) == number;
    } else if (box instanceof Character character) {
      return character <= Byte.MAX_VALUE;
    } else if (box instanceof Long || box instanceof Short) {
      long value = ((Number) box).longValue();
      return value == (byte) value;
    }
    return false;
  }

  private void arrayCopy(
      @Nullable Object source, long from, @Nullable Object target, long to, long length) {
    int width = widthOf(source);
    if (source == null
        || target == null
        || ValueType.ofElements(source) == null
        || ValueType.ofElements(target) == null
        || !ArrayRanges.holds(source, from * width, length * width)
        || !ArrayRanges.holds(target, to * width, length * width)) {
      return;
    }
    if (target.getClass().isInstance(source)) {
      ranges.copy(source, from * width, length * width, target, to * width, length * width);
    } else if (source instanceof Object[] && target instanceof Object[]) {
      // An element of the wrong class would stop the copy halfway.
      ranges.read(source, from * width, length * width);
      ranges.update(target, to * width, length * width);
    }
  }

  private void clone(Site.Described site, @Nullable Object original) {
    if (original == null) {
      return;
    }
    if (original.getClass().isArray()) {
      copyOut(original, 0, ArrayRanges.bytesIn(original));
    } else if (original instanceof Cloneable && guest.linker.reachesObjectClone(site, original)) {
      allFields(original, false);
      filledBytes = 0;
    }
  }

  private void allFields(Object object, boolean write) {
    ObjectArrayList<FieldSlot> fields = guest.layouts.of(object.getClass()).instanceFields();
    for (int index = 0; index < fields.size(); index++) {
      FieldSlot slot = fields.get(index);
      if (slot.isAddressable()) {
        effects.execute(1);
        effects.access(object, slot.realOffset(), slot.offset(), slot.type(), write, ranges.site);
      } else {
        effects.barrier();
      }
    }
  }

  /** A copy into a new array, which may be longer than what is left of the source. */
  private void copyOut(@Nullable Object source, long from, long bytes) {
    effects.willAllocate(bytes);
    ranges.read(source, from, bytes);
    filledBytes = Math.max(0, Math.min(bytes, ArrayRanges.bytesIn(source) - from));
  }

  private void mismatch(
      @Nullable Object a, long aFrom, @Nullable Object b, long bFrom, long length) {
    int width = widthOf(a);
    if (a instanceof float[] || a instanceof double[]) {
      // NaNs with different bits are equal, so the first different word is not the end.
      ranges.read(a, aFrom * width, length * width);
      ranges.read(b, bFrom * width, length * width);
    } else {
      ranges.compare(a, aFrom * width, b, bFrom * width, length * width);
    }
  }

  private void multiply(
      @Nullable Object x,
      long xLength,
      @Nullable Object y,
      long yLength,
      @Nullable Object product) {
    ranges.read(x, 0, 4 * xLength);
    ranges.read(y, 0, 4 * yLength);
    compute(xLength * yLength);
    long bytes = 4 * (xLength + yLength);
    if (ArrayRanges.holds(product, 0, bytes)) {
      ranges.write(product, 0, bytes);
    } else {
      filledBytes = bytes;
    }
  }

  private void unsafe(
      Site.Described site, @Nullable Object base, long realOffset, boolean read, boolean write) {
    ValueType elements = ValueType.ofElements(base);
    if (base != null && elements == null) {
      FieldSlot slot = guest.layouts.fieldAt(base, realOffset);
      if (slot != null && slot.type() == site.type) {
        if (read) {
          effects.access(base, realOffset, slot.offset(), slot.type(), false, site.id());
        }
        if (write) {
          effects.beginIntrinsicStores();
          effects.access(base, realOffset, slot.offset(), slot.type(), true, site.id());
        }
        return;
      }
    } else if (elements != null
        && (elements == ValueType.REFERENCE) == (site.type == ValueType.REFERENCE)) {
      long position =
          (realOffset - RawHeap.firstElement(elements))
              * elements.bytes
              / RawHeap.elementStride(elements);
      if (ArrayRanges.holds(base, position, site.type.bytes)) {
        ranges.read(base, position, read ? site.type.bytes : 0);
        ranges.write(base, position, write ? site.type.bytes : 0);
        return;
      }
    }
    // Memory outside the heap, or part of a field.
    effects.barrier();
  }

  /** Arithmetic inside an intrinsic costs one instruction for each multiply-add. */
  private void compute(long operations) {
    effects.execute((int) Math.min(Math.max(0, operations), Integer.MAX_VALUE / 2));
  }

  private static int widthOf(@Nullable Object array) {
    ValueType elements = ValueType.ofElements(array);
    return elements == null ? 1 : elements.bytes;
  }
}
