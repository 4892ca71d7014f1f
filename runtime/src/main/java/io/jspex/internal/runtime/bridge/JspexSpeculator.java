package io.jspex.internal.runtime.bridge;

/** The listener of a thread whose code an interpreter runs ahead of it. */
public interface JspexSpeculator {
  JspexStack frames();

  /** It calls no code that has hooks, and nor does {@link #entered}. */
  boolean isSpeculating();

  void entered(int method);

  /**
   * The interpreter could take over here.
   *
   * @param site a branch that is about to run, or the method that has just been entered
   * @param order -1, 0 or 1, as the branch's first operand is below, equal to or above its second
   */
  void offer(JspexFrame frame, int site, int order);

  /** An instruction has yielded its constant, or an instance of its lambda's class. */
  void linked(int site, Object value, boolean inHost);
}
