package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.Nullable;

/** The runtime's work that has to be done on a guest thread, at the moment itself. */
public interface JspexCompanion {
  /** What all of a session's threads share. */
  interface Source {
    /** Called on the thread itself, in host code. */
    JspexCompanion forCurrentThread();

    /** An instruction has yielded its constant, or an instance of its lambda's class. */
    void linked(int site, Object value);

    /**
     * Gives an object that has no identity hash one that depends on the key alone; a class's on its
     * name.
     */
    void hash(Object object, long key);
  }

  void entered(int method);

  /**
   * A conditional branch is about to run.
   *
   * @param order -1, 0 or 1, as its first operand is below, equal to or above its second
   */
  void branching(int site, int order, @Nullable JspexFrame frame);
}
