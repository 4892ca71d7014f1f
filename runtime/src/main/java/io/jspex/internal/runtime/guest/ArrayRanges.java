package io.jspex.internal.runtime.guest;

import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Accesses ranges of arrays for an intrinsic: primitives in aligned words of up to 8 bytes, and
 * references one by one, at one instruction each. Positions are in synthetic bytes from the first
 * element.
 */
public final class ArrayRanges {
  private final IntrinsicEffects effects;
  int site;

  ArrayRanges(IntrinsicEffects effects) {
    this.effects = effects;
  }

  /** Zero for anything but an array. */
  static long bytesIn(@Nullable Object array) {
    ValueType elements = ValueType.ofElements(array);
    return array == null || elements == null ? 0 : (long) RawHeap.length(array) * elements.bytes;
  }

  static boolean holds(@Nullable Object array, long from, long bytes) {
    return array != null && from >= 0 && bytes >= 0 && from + bytes <= bytesIn(array);
  }

  /** Reads as much of the range as exists. */
  void read(@Nullable Object array, long from, long bytes) {
    walk(array, from, bytes, false);
  }

  /** For a call that is sure to write the whole range. */
  void write(@Nullable Object array, long from, long bytes) {
    effects.beginIntrinsicStores();
    walk(array, from, bytes, true);
  }

  /** For a call that may leave part of the range as it was, which is like storing it back. */
  void update(@Nullable Object array, long from, long bytes) {
    read(array, from, bytes);
    write(array, from, bytes);
  }

  void copy(
      @Nullable Object source,
      long from,
      long sourceBytes,
      @Nullable Object target,
      long to,
      long targetBytes) {
    read(source, from, sourceBytes);
    if (holds(source, from, sourceBytes) && holds(target, to, targetBytes)) {
      write(target, to, targetBytes);
    } else {
      update(target, to, targetBytes);
    }
  }

  /** Reads two ranges of primitives side by side, up to the first word in which they differ. */
  void compare(@Nullable Object a, long aFrom, @Nullable Object b, long bFrom, long bytes) {
    if (a == null || b == null || !holds(a, aFrom, bytes) || !holds(b, bFrom, bytes)) {
      return;
    }
    for (long done = 0; done < bytes; ) {
      int width =
          Math.min(widthAt(aFrom + done, bytes - done), widthAt(bFrom + done, bytes - done));
      if (word(a, aFrom + done, width, false) != word(b, bFrom + done, width, false)) {
        return;
      }
      done += width;
    }
  }

  /** Reads units of one or two bytes, up to the first word that holds the wanted one. */
  void search(@Nullable Object array, long from, long to, int unitBytes, long wanted) {
    long end = Math.min(to, bytesIn(array));
    long unitMask = (1L << (unitBytes * Byte.SIZE)) - 1;
    for (long position = Math.max(0, from); array != null && position < end; ) {
      int width = widthAt(position, end - position);
      long bits = word(array, position, width, false);
      for (int unit = 0; unit < width; unit += unitBytes) {
        if ((bits >>> (unit * Byte.SIZE) & unitMask) == wanted) {
          return;
        }
      }
      position += width;
    }
  }

  private void walk(@Nullable Object array, long from, long bytes, boolean write) {
    long end = Math.min(from + bytes, bytesIn(array));
    long position = Math.max(0, from);
    if (array == null || position >= end || effects.accessRange(array, position, end, write)) {
      return;
    }
    while (position < end) {
      int width = widthIn(array, position, end);
      word(array, position, width, write);
      position += width;
    }
  }

  /** The size of the access at a position of a range. */
  public static int widthIn(Object array, long position, long end) {
    return array instanceof Object[]
        ? ValueType.REFERENCE.bytes
        : widthAt(position, end - position);
  }

  private static int widthAt(long position, long remaining) {
    return (int) Math.min(Long.lowestOneBit(position | Long.BYTES), Long.highestOneBit(remaining));
  }

  private long word(Object array, long position, int width, boolean write) {
    ValueType elements = Objects.requireNonNull(ValueType.ofElements(array));
    boolean references = elements == ValueType.REFERENCE;
    long realPosition =
        references ? position / elements.bytes * RawHeap.elementStride(elements) : position;
    effects.execute(1);
    return effects.access(
        array,
        RawHeap.firstElement(elements) + realPosition,
        Layouts.ARRAY_HEADER_BYTES + position,
        references ? elements : ValueType.ofBytes(width),
        write,
        site);
  }
}
