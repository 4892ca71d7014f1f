package io.jspex.internal.hwmodel.repair;

import org.jspecify.annotations.Nullable;

/** An entry of the symbolic store buffer: the attempt's latest store to a word. */
public final class BufferedStore extends Word {
  /** Null if the value is concrete. */
  @Nullable Root root;

  /** What the repair adds to the value. */
  public long change() {
    return root == null ? 0 : root.change;
  }
}
