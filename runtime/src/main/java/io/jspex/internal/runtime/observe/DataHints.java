package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;

/** Turns the objects that a program prefetches, or marks as remote, into ranges of addresses. */
final class DataHints {
  /** The sink takes a range's size as an int. */
  private static final int LONGEST_RANGE = 1 << 30;

  private DataHints() {}

  static void prefetch(
      Translator translator, ThreadStream stream, Object data, long from, long to) {
    ValueType elements = ValueType.ofElements(data);
    long start = 0;
    long bytes;
    if (elements == null) {
      bytes = translator.names.guest.layouts.sizeOf(data);
    } else {
      long first = Math.max(0, from);
      start = Layouts.ARRAY_HEADER_BYTES + first * elements.bytes;
      bytes = (Math.min(to, RawHeap.length(data)) - first) * elements.bytes;
    }
    if (bytes > 0) {
      long address = translator.placementOf(stream, data).address + start;
      translator.sink.prefetch(address, (int) Math.min(bytes, LONGEST_RANGE), stream.lastSite);
    }
  }

  static void markRemote(Translator translator, ThreadStream stream, Object data) {
    long address = translator.placementOf(stream, data).address;
    long bytes = translator.names.guest.layouts.sizeOf(data);
    for (long done = 0; done < bytes; done += LONGEST_RANGE) {
      translator.sink.markRemote(address + done, (int) Math.min(bytes - done, LONGEST_RANGE));
    }
  }
}
