package io.jspex.internal.runtime.bridge;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The runtime's side of the API. Any thread may call it, from guest code or not. */
public interface JspexRegions {
  /** The API is to run the loop itself. */
  long LOOP_NOT_TAKEN = Long.MIN_VALUE;

  void runTasks(Runnable root);

  /**
   * Returns the index at which the body returned true, or {@code to}, or {@link #LOOP_NOT_TAKEN}.
   */
  default long runLoop(int from, int to, boolean mayExit, long[] carried, IntPredicate body) {
    return LOOP_NOT_TAKEN;
  }

  /**
   * {@code kind} is a {@code Mark}'s ordinal, or beyond those for the start or end of an inner
   * loop.
   */
  default void markLoop(int kind, Object target, int index, long number) {}

  /** Returns the realm that the root's tasks went to before. */
  int changeRealm(int realm);

  void enqueue(long timestamp, boolean hinted, long hint, LongConsumer task);

  /** A call of a task method; {@code call} repeats it. */
  void enqueueCall(long timestamp, long hint, @Nullable Object hintObject, Runnable call, int site);

  /** As {@link JspexHooks#isDispatch}, on a thread that is not running guest code. */
  boolean isUnmodelledDispatch();

  void enterRegion(String name);

  void leaveRegion();

  void answer(String key, Object value);

  void allocatedInSetUp(Object object, int site);

  /** Only a machine without speculation has a use for this and the next. */
  default void prefetch(Object data, int from, int to) {
    JspexHooks.ignoredPrefetch = true;
  }

  default void markRemote(Object data) {}
}
