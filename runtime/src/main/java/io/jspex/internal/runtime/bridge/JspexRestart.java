package io.jspex.internal.runtime.bridge;

/**
 * Takes a transaction's frames off the stack, down to the one that began it. Guest handlers cannot
 * stop it: each begins with a hook, and every hook throws it again.
 */
@SuppressWarnings("StaticAssignmentOfThrowable")
public final class JspexRestart extends Error {
  private static final long serialVersionUID = 1;

  public static final JspexRestart INSTANCE = new JspexRestart();

  private JspexRestart() {
    super("jspex is restarting a transaction", null, false, false);
  }
}
