package io.jspex.internal.runtime.bridge;

/** The copies of one thread's frames. */
public class JspexStack {
  /** That of the innermost one. */
  @SuppressWarnings("this-escape") // The frame only keeps the reference.
  JspexFrame top = new JspexFrame(this, null);
}
