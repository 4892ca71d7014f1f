package io.jspex.internal.runtime.observe;

import java.util.Arrays;

/**
 * Follows one thread's application frames, to know which application line the JDK is working for,
 * even after the JDK has called back into the application. Frames that an exception or an attach
 * hid are dropped when an outer one shows itself.
 */
final class CallerStack {
  private static final int MAX_DEPTH = 1 << 16;

  /** The line of the innermost application frame's latest call, or {@link Symbols#NONE}. */
  int line;

  // Methods by their code addresses, since storing references is slow.
  private long[] methods = new long[16];
  private int[] lines = new int[16];
  private int depth;

  void enter(long method) {
    if (depth == methods.length) {
      grow();
    }
    methods[depth] = method;
    lines[depth++] = line;
  }

  private void grow() {
    if (depth == MAX_DEPTH) {
      depth = 0;
    } else {
      methods = Arrays.copyOf(methods, 2 * depth);
      lines = Arrays.copyOf(lines, 2 * depth);
    }
  }

  void leave(long method) {
    if (unwindTo(method)) {
      line = lines[--depth];
    }
  }

  /** Returns whether the method has a frame. */
  boolean unwindTo(long method) {
    for (int frame = depth - 1; frame >= 0; frame--) {
      if (methods[frame] == method) {
        depth = frame + 1;
        return true;
      }
    }
    return false;
  }
}
