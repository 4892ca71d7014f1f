package io.jspex.internal.hwmodel.ops;

/** One attempt at a task. Its stores reach the heap as they retire. */
public interface Execution extends OpStream {
  /** For an enqueue. */
  TaskDescriptor child();
}
