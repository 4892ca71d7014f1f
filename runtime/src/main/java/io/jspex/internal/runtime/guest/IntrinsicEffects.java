package io.jspex.internal.runtime.guest;

import io.jspex.internal.runtime.heap.ValueType;

/** Takes what {@link IntrinsicCalls} says that a call does. */
public interface IntrinsicEffects {
  /**
   * A load or store, which crosses no 8-byte boundary of the synthetic object.
   *
   * @return what a primitive load will read
   */
  long access(Object base, long realOffset, long offset, ValueType type, boolean write, int site);

  /**
   * May take over a whole range of an array, whose values are not needed.
   *
   * @param from in synthetic bytes from the first element, as {@code to} is
   * @return false to be told of each access instead
   */
  default boolean accessRange(Object array, long from, long to, boolean write) {
    return false;
  }

  void execute(int instructions);

  /** A complete object that no constructor hook has seen; returns the one to go on with. */
  Object allocated(Object object, int site);

  /** Code is about to run whose effects cannot be seen. */
  void barrier();

  default void willAllocate(long bytes) {}

  /** Before a call's loads. */
  default void beginIntrinsic() {}

  /** After a call's loads; the stores that follow all happen at once. */
  default void beginIntrinsicStores() {}

  default void endIntrinsic() {}
}
