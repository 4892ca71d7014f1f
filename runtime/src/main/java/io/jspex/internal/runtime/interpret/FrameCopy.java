package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.bridge.JspexFrame;
import org.jspecify.annotations.Nullable;

/** A copy of the interpreter's frames, from which it can go on even after they have returned. */
final class FrameCopy {
  /** From the outermost frame to the innermost, which is at {@link #depth}. */
  Bytecode[] codes = new Bytecode[8];

  int[] places = new int[8];
  int[] bases = new int[8];
  int depth;
  boolean locking;
  @Nullable JspexFrame running;

  /** If it was taken as a turn of a spin ended, the place of the jump back; otherwise -1. */
  int spinEnd;

  private long[] values = new long[32];
  private @Nullable Object[] references = new Object[32];
  private long[] tags = new long[32];
  private int top;

  void reserveFrames(int frames) {
    if (frames > codes.length) {
      places = new int[2 * frames];
      bases = new int[2 * frames];
      codes = new Bytecode[2 * frames];
    }
  }

  void save(Slots slots) {
    if (slots.top > values.length) {
      references = new Object[2 * slots.top];
      tags = new long[2 * slots.top];
      values = new long[2 * slots.top];
    }
    for (int slot = slots.top; slot < top; slot++) {
      references[slot] = null;
    }
    top = slots.top;
    for (int slot = 0; slot < top; slot++) {
      values[slot] = slots.values[slot];
      references[slot] = slots.references[slot];
      tags[slot] = slots.tags[slot];
    }
  }

  void restore(Slots slots) {
    for (int slot = 0; slot < top; slot++) {
      slots.values[slot] = values[slot];
      slots.setReference(slot, Phantom.resolve(references[slot]), tags[slot]);
    }
    slots.top = top;
  }

  /** Slots have no types, so what is left of a dead value can make equal states seem to differ. */
  boolean hasValuesOf(Slots slots) {
    for (int slot = 0; slot < top; slot++) {
      if (values[slot] != slots.values[slot]
          || Phantom.resolve(references[slot]) != slots.references[slot]) {
        return false;
      }
    }
    return top == slots.top;
  }

  /** Lets go of the program's objects. */
  void clear() {
    while (top > 0) {
      references[--top] = null;
    }
  }
}
