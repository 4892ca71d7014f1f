package io.jspex.internal.runtime.engine;

/**
 * Takes a body's frames off the stack. Guest handlers cannot stop it: each begins with a hook, and
 * every hook throws it again.
 */
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  static final Unwind INSTANCE = new Unwind();

  private Unwind() {
    super("jspex is abandoning a speculative task", null, false, false);
  }
}
