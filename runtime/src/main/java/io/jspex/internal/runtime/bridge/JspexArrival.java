package io.jspex.internal.runtime.bridge;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * A guest thread that is on its way to a hook without having the turn: it is new, or the turn was
 * taken from it while it seemed to be blocked in the host. This class's monitor guards the list.
 */
public abstract class JspexArrival {
  // Not volatile: a thread that is listed sees that through its start, or through a safepoint.
  static JspexArrival @Nullable [] expected;

  public final Thread thread;

  protected JspexArrival(Thread thread) {
    this.thread = thread;
  }

  /** Called on the thread, at its first hook. Returns whether it now has the turn. */
  protected abstract boolean arrive();

  public final void expect() {
    synchronized (JspexArrival.class) {
      JspexArrival[] before = expected;
      if (indexIn(before, thread) < 0) {
        JspexArrival[] after = new JspexArrival[before == null ? 1 : before.length + 1];
        if (before != null) {
          System.arraycopy(before, 0, after, 1, before.length);
        }
        after[0] = this;
        expected = after;
      }
    }
  }

  public final boolean isExpected() {
    synchronized (JspexArrival.class) {
      return indexIn(expected, thread) >= 0;
    }
  }

  @DontInline
  static boolean admit(Thread current) {
    JspexArrival arrival = indexIn(expected, current) < 0 ? null : remove(current);
    return arrival != null && arrival.arrive();
  }

  private static synchronized @Nullable JspexArrival remove(Thread current) {
    JspexArrival[] before = expected;
    int index = indexIn(before, current);
    if (before == null || index < 0) {
      return null;
    }
    JspexArrival[] after = new JspexArrival[before.length - 1];
    System.arraycopy(before, 0, after, 0, index);
    System.arraycopy(before, index + 1, after, index, after.length - index);
    expected = after.length == 0 ? null : after;
    return before[index];
  }

  @SuppressWarnings("ReferenceEquality")
  private static int indexIn(JspexArrival @Nullable [] list, Thread wanted) {
    for (int i = 0; list != null && i < list.length; i++) {
      // Another thread's new list may not be visible in full yet.
      if (list[i] != null && list[i].thread == wanted) {
        return i;
      }
    }
    return -1;
  }
}
