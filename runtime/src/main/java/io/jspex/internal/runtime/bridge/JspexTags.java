package io.jspex.internal.runtime.bridge;

import io.jspex.internal.hwmodel.ops.ValueFlow;
import java.util.concurrent.locks.ReentrantLock;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks by which a machine that repairs transactions follows their integers. Each such value
 * has a tag in a shadow local. Zero tags a constant, and so does the tag of any earlier run of a
 * body, so tags never need clearing. None of these hooks restarts a transaction.
 */
public final class JspexTags {
  // A relation is a set of these.
  public static final int LESS = ValueFlow.LESS;
  public static final int EQUAL = ValueFlow.EQUAL;
  public static final int GREATER = ValueFlow.GREATER;

  private JspexTags() {}

  private static @Nullable JspexTagListener listener() {
    return JspexHooks.isGuest() ? JspexHooks.listener.tags() : null;
  }

  private static long notify(int hook, long first, long second) {
    JspexTagListener listener = listener();
    return listener == null ? 0 : notify(listener, hook, first, second);
  }

  @DontInline
  private static long notify(JspexTagListener listener, int hook, long first, long second) {
    int depth = JspexHooks.hostDepth;
    JspexHooks.hostDepth = JspexHooks.RUNTIME;
    try {
      return listener.hook(hook, first, second);
    } finally {
      JspexHooks.hostDepth = depth;
    }
  }

  /** Just before a load's own hook. Returns the tag of what it will load. */
  public static long load() {
    return notify(JspexTagListener.LOAD, 0, 0);
  }

  /** The same for an atomic addition, which also stores that value plus something. */
  public static long update() {
    return notify(JspexTagListener.UPDATE, 0, 0);
  }

  /** Just before a store's own hook. */
  public static void store(long tag) {
    if (tag != 0) {
      notify(JspexTagListener.STORE, tag, 0);
    }
  }

  public static void pin(long tag) {
    if (tag != 0) {
      notify(JspexTagListener.PIN, tag, 0);
    }
  }

  public static long sum(long left, long right) {
    return left == 0 || right == 0 ? left | right : notify(JspexTagListener.SUM, left, right);
  }

  public static void compare(int left, int right, long leftTag, long rightTag, int taken) {
    compare((long) left, (long) right, leftTag, rightTag, taken);
  }

  /** {@code taken} is the relation in which the branch is taken; 0 if each outcome matters. */
  public static void compare(long left, long right, long leftTag, long rightTag, int taken) {
    JspexTagListener listener = (leftTag | rightTag) == 0 ? null : listener();
    if (listener != null) {
      JspexHooks.hostDepth = JspexHooks.RUNTIME;
      try {
        listener.compare(left, right, leftTag, rightTag, taken);
      } finally {
        JspexHooks.hostDepth = 0;
      }
    }
  }

  /** Just before a call, and before its arguments. A signature stands for a name and descriptor. */
  public static void call(int signature) {
    notify(JspexTagListener.CALL, signature, 0);
  }

  public static void argument(long tag, int rank) {
    if (tag != 0) {
      notify(JspexTagListener.ARGUMENT, tag, rank);
    }
  }

  /** The first thing that a method with integer parameters does. */
  public static void enter(int signature) {
    notify(JspexTagListener.ENTER, signature, 0);
  }

  public static long parameter(int rank) {
    return notify(JspexTagListener.PARAMETER, rank, 0);
  }

  /** The last thing that a method with an integer result does. */
  public static void leave(long tag, int signature) {
    if (tag != 0) {
      notify(JspexTagListener.LEAVE, tag, signature);
    }
  }

  public static long result(int signature) {
    return notify(JspexTagListener.RESULT, signature, 0);
  }

  /** Just before a lock is taken. Returns the frame's new mark, which says if it began this run. */
  public static long opened(long mark) {
    return notify(JspexTagListener.OPENED, mark, 0);
  }

  /** Before a monitor is left, which may commit. Returns what the repair afterwards needs. */
  public static @Nullable Object releasing() {
    JspexTagListener listener = listener();
    if (listener != null) {
      notify(listener, JspexTagListener.RELEASING, 0, 0);
    }
    return listener;
  }

  /** The same for a call of {@code unlock}. A subclass could put its own frames in between. */
  public static @Nullable Object unlocking(@Nullable Object lock, long mark) {
    JspexTagListener listener = listener();
    if (listener != null) {
      boolean direct = lock != null && lock.getClass() == ReentrantLock.class;
      notify(listener, JspexTagListener.UNLOCKING, direct ? mark : 0, 0);
    }
    return listener;
  }

  /** After either of those, for each value of the frame that {@link #repair} will be given. */
  public static void keep(long tag) {
    if (tag != 0) {
      notify(JspexTagListener.KEEP, tag, 0);
    }
  }

  public static int repair(int value, long tag, @Nullable Object listener) {
    return (int) repair((long) value, tag, listener);
  }

  public static long repair(long value, long tag, @Nullable Object listener) {
    return listener == null || tag == 0
        ? value
        : value + notify((JspexTagListener) listener, JspexTagListener.CHANGE, tag, 0);
  }

  /** After the repairs, which must not happen twice. */
  public static void released(@Nullable Object listener) {
    if (listener != null) {
      notify((JspexTagListener) listener, JspexTagListener.RELEASED, 0, 0);
    }
  }
}
