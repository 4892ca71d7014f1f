package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.heap.RawHeap;

/** An object that only the interpreter has allocated. Its contents are in the overlay. */
public final class Phantom {
  public final long bytes;

  /** The bytes of the phantoms that the same path allocated earlier. */
  public final long bytesBefore;

  final Class<?> type;

  /** For an array, its length; and those of its rows, if they were made with it. */
  final int[] lengths;

  Phantom(Class<?> type, int[] lengths, long bytes, long bytesBefore) {
    this.type = type;
    this.lengths = lengths;
    this.bytes = bytes;
    this.bytesBefore = bytesBefore;
  }

  static Class<?> classOf(Object object) {
    return object instanceof Phantom phantom ? phantom.type : object.getClass();
  }

  static int lengthOf(Object array) {
    return array instanceof Phantom phantom ? phantom.lengths[0] : RawHeap.length(array);
  }
}
