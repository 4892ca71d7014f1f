package io.jspex.internal.runtime.bridge;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * On a machine that runs threads in chunks, these stand in for the methods of {@link JspexFrames}
 * that have the same names, and which look for an observed thread.
 */
public final class JspexChunkFrames {
  private JspexChunkFrames() {}

  private static @Nullable JspexSpeculator speculator() {
    return JspexHooks.isGuest() && JspexHooks.listener instanceof JspexSpeculator own ? own : null;
  }

  @DontInline
  public static @Nullable JspexFrame enter(int method, int slots) {
    JspexSpeculator speculator = speculator();
    if (speculator == null) {
      return null;
    }
    speculator.entered(method);
    JspexStack stack = speculator.frames();
    int call = stack.top.call;
    stack.top.call = JspexFrame.NO_CALL;
    return JspexFrames.push(stack, call, method, slots);
  }

  @DontInline
  public static @Nullable JspexFrame enter(@Nullable Object first, int method, int slots) {
    JspexFrame frame = enter(method, slots);
    JspexFrames.store(first, frame, 0);
    return frame;
  }

  @DontInline
  public static @Nullable JspexFrame enter(
      @Nullable Object first, @Nullable Object second, int method, int slots) {
    JspexFrame frame = enter(first, method, slots);
    JspexFrames.store(second, frame, 1);
    return frame;
  }

  @DontInline
  public static void pass(int method) {
    JspexSpeculator speculator = speculator();
    if (speculator != null) {
      speculator.entered(method);
      speculator.frames().top.call = JspexFrame.NO_CALL;
    }
  }

  /** Once a method's frame has its parameters. */
  @DontInline
  public static void ready(@Nullable JspexFrame frame) {
    if (frame != null) {
      branch(0, 0, frame, frame.method);
    }
  }

  @DontInline
  public static void branch(int left, int right, @Nullable JspexFrame frame, int site) {
    JspexSpeculator speculator = frame == null ? null : speculator();
    if (frame != null && speculator != null && !speculator.isSpeculating()) {
      JspexHooks.hostDepth = JspexHooks.RUNTIME;
      try {
        speculator.offer(frame, site, (left > right ? 1 : 0) - (left < right ? 1 : 0));
      } finally {
        JspexHooks.hostDepth = 0;
      }
    }
  }

  @DontInline
  public static void branch(
      @Nullable Object left, @Nullable Object right, @Nullable JspexFrame frame, int site) {
    branch(left == right ? 0 : 1, 0, frame, site);
  }

  /** Not from other threads, or from the runtime: what is known would depend on the host. */
  @DontInline
  public static void linked(@Nullable Object value, int site) {
    if (value != null
        && JspexHooks.hasTurn()
        && JspexHooks.hostDepth < JspexHooks.RUNTIME
        && JspexHooks.listener instanceof JspexSpeculator own) {
      int depth = JspexHooks.hostDepth;
      JspexHooks.hostDepth = JspexHooks.RUNTIME;
      try {
        own.linked(site, value, depth > 0);
      } finally {
        JspexHooks.hostDepth = depth;
      }
    }
  }
}
