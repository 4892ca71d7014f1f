package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.Nullable;

/**
 * A copy of one running method's locals, and of its operands at its latest call or branch. A
 * thread's frames form a chain, which is used again by later calls.
 */
public final class JspexFrame {
  public static final int NO_CALL = -1;

  /** Null for the root, which stands for no method. */
  public final @Nullable JspexFrame caller;

  /** Indexed as the JVM's slots are, locals first. Integers are sign-extended; floats are bits. */
  public long[] values = new long[8];

  public @Nullable Object[] references = new Object[8];
  public int method;

  /** The place of the caller's call, if this is the first method to be entered since. */
  public int calledFrom = NO_CALL;

  final JspexStack stack;
  final int depth;
  @Nullable JspexFrame callee;
  int slots;
  int uses;

  /** The place of a call whose callee has not been entered yet. */
  int call = NO_CALL;

  JspexFrame(JspexStack stack, @Nullable JspexFrame caller) {
    this.stack = stack;
    this.caller = caller;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  /** So that the copy keeps nothing alive that the method has let go of. */
  void clearFrom(int slot) {
    @Nullable Object[] held = references;
    for (int i = slot; i < slots; i++) {
      if (held[i] != null) {
        held[i] = null;
      }
    }
  }
}
