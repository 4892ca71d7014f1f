package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.heap.RawHeap;
import org.jspecify.annotations.Nullable;

/** An object that only the interpreter has allocated. Its contents are in the overlay. */
public final class Phantom {
  /** A field that was given its value before a chunk could queue a store to it; and the others. */
  record Preset(long realOffset, long value, @Nullable Object reference, @Nullable Preset others) {}

  public final long bytes;

  /** The bytes of the phantoms that the same path allocated earlier. */
  public final long bytesBefore;

  final Class<?> type;

  /** For an array, its length; and those of its rows, if they were made with it. */
  final int[] lengths;

  /** In a chunk: where it lies, once it has been constructed; and what it became at the commit. */
  long address;

  @Nullable Object real;

  private @Nullable Preset presets;

  Phantom(Class<?> type, int[] lengths, long bytes, long bytesBefore) {
    this.type = type;
    this.lengths = lengths;
    this.bytes = bytes;
    this.bytesBefore = bytesBefore;
  }

  void preset(long realOffset, long value, @Nullable Object reference) {
    presets = new Preset(realOffset, value, reference, presets);
  }

  @Nullable Preset presetAt(long realOffset) {
    Preset preset = presets;
    while (preset != null && preset.realOffset != realOffset) {
      preset = preset.others;
    }
    return preset;
  }

  /** The object itself, unless it is a phantom that has become real. */
  static @Nullable Object resolve(@Nullable Object object) {
    return object instanceof Phantom phantom && phantom.real != null ? phantom.real : object;
  }

  static Class<?> classOf(Object object) {
    return object instanceof Phantom phantom ? phantom.type : object.getClass();
  }

  static int lengthOf(Object array) {
    return array instanceof Phantom phantom ? phantom.lengths[0] : RawHeap.length(array);
  }
}
