package io.jspex.internal.runtime.bridge;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of a machine that executes wrong paths. They keep a copy of each frame, and show each
 * branch to the predictor before it runs. A frame is null wherever nothing is being recorded.
 */
public final class JspexFrames {
  /**
   * At this depth a new chain begins. That lets go of the frames that exceptions leave behind when
   * unobserved code catches them, and costs a real caller only the paths that would return to it.
   */
  private static final int MAX_DEPTH = 1 << 10;

  /** Storing into an array that has grown old would cost a fence for each reference. */
  private static final int USES_OF_AN_ARRAY = 256;

  private JspexFrames() {}

  @DontInline
  public static @Nullable JspexFrame enter(int method, int slots) {
    JspexChannel channel = JspexProbes.guestChannel();
    if (channel == null) {
      return null;
    }
    int call = channel.top.call;
    // A virtual thread may take its frames to another carrier's channel.
    if (!arrive(channel, method) || channel.thread != Thread.currentThread()) {

      return null;
    }
    return push(channel, call, method, slots);
  }

  @ForceInline
  static JspexFrame push(JspexStack stack, int call, int method, int slots) {
    boolean isChainFull = stack.top.depth == MAX_DEPTH;
    JspexFrame caller = isChainFull ? new JspexFrame(stack, null) : stack.top;
    JspexFrame frame = caller.callee;
    if (frame == null) {
      frame = new JspexFrame(stack, caller);
      caller.callee = frame;
    }
    if (slots > frame.references.length) {
      frame.values = new long[slots];
      frame.references = new Object[slots];
    } else if ((++frame.uses & (USES_OF_AN_ARRAY - 1)) == 0) {
      frame.references = new Object[frame.references.length];
    }
    frame.method = method;
    frame.slots = slots;
    frame.calledFrom = isChainFull ? JspexFrame.NO_CALL : call;
    frame.call = JspexFrame.NO_CALL;
    stack.top = frame;
    return frame;
  }

  /** The same with the first local, or the first two: each call costs the JIT more than the JVM. */
  @DontInline
  public static @Nullable JspexFrame enter(@Nullable Object first, int method, int slots) {
    JspexFrame frame = enter(method, slots);
    if (frame != null) {
      frame.references[0] = first;
    }
    return frame;
  }

  @DontInline
  public static @Nullable JspexFrame enter(
      @Nullable Object first, @Nullable Object second, int method, int slots) {
    JspexFrame frame = enter(method, slots);
    if (frame != null) {
      frame.references[0] = first;
      frame.references[1] = second;
    }
    return frame;
  }

  /** The entry of a method that keeps no frame. */
  @DontInline
  public static void pass(int method) {
    JspexChannel channel = JspexProbes.guestChannel();
    if (channel != null) {
      arrive(channel, method);
    }
  }

  @ForceInline
  private static boolean arrive(JspexChannel channel, int method) {
    channel.top.call = JspexFrame.NO_CALL;
    JspexCompanion companion = channel.companion();
    if (companion != null) {
      companion.entered(method);
    }
    return companion != null;
  }

  @DontInline
  public static void leave(@Nullable JspexFrame frame) {
    if (frame != null && frame.caller != null) {
      if (frame.stack.top != frame) {
        unwindTo(frame);
      }
      frame.clearFrom(0);
      frame.stack.top = frame.caller;
    }
  }

  /** Before a call, for which the frame has so many slots without the arguments. */
  @DontInline
  public static void calling(@Nullable JspexFrame frame, int place, int slots) {
    if (frame != null) {
      if (frame.stack.top != frame) {
        unwindTo(frame);
      }
      frame.call = place;
      frame.clearFrom(slots);
    }
  }

  /** The same, with the last of those slots: the receiver of a call that has no arguments. */
  @DontInline
  public static void calling(
      @Nullable Object receiver, @Nullable JspexFrame frame, int place, int slots) {
    if (frame != null) {
      frame.references[slots - 1] = receiver;
      calling(frame, place, slots);
    }
  }

  /** Copies the slots below the top to beneath themselves and so many more, as a dup does. */
  @DontInline
  public static void duplicate(@Nullable JspexFrame frame, int top, int width, int beneath) {
    for (int i = 1; frame != null && i <= 2 * width + beneath; i++) {
      int to = top + width - i;
      int from = i <= width + beneath ? to - width : to + width + beneath;
      frame.values[to] = frame.values[from];
      frame.references[to] = frame.references[from];
    }
  }

  private static void unwindTo(JspexFrame frame) {
    JspexStack stack = frame.stack;
    for (JspexFrame left = stack.top;
        left != null && left.depth > frame.depth;
        left = left.caller) {
      left.clearFrom(0);
    }
    stack.top = frame;
  }

  @DontInline
  public static void store(int value, @Nullable JspexFrame frame, int slot) {
    if (frame != null) {
      frame.values[slot] = value;
    }
  }

  @DontInline
  public static void store(long value, @Nullable JspexFrame frame, int slot) {
    if (frame != null) {
      frame.values[slot] = value;
    }
  }

  @DontInline
  public static void store(float value, @Nullable JspexFrame frame, int slot) {
    store(Float.floatToRawIntBits(value), frame, slot);
  }

  @DontInline
  public static void store(double value, @Nullable JspexFrame frame, int slot) {
    store(Double.doubleToRawLongBits(value), frame, slot);
  }

  @DontInline
  public static void store(@Nullable Object value, @Nullable JspexFrame frame, int slot) {
    if (frame != null) {
      frame.references[slot] = value;
    }
  }

  @DontInline
  public static void branch(int left, int right, @Nullable JspexFrame frame, int site) {
    JspexChannel channel = frame != null ? (JspexChannel) frame.stack : JspexProbes.guestChannel();
    JspexCompanion companion = channel == null ? null : channel.companion();
    if (companion != null) {
      companion.branching(site, (left > right ? 1 : 0) - (left < right ? 1 : 0), frame);
    }
  }

  @DontInline
  public static void branch(
      @Nullable Object left, @Nullable Object right, @Nullable JspexFrame frame, int site) {
    branch(left == right ? 0 : 1, 0, frame, site);
  }

  @DontInline
  public static void linked(@Nullable Object value, int site) {
    JspexSession session = JspexProbes.session;
    JspexCompanion.Source source = session == null ? null : session.companions;
    if (source != null && value != null) {
      source.linked(site, value);
    }
  }

  /**
   * The class that a loader has already given for a name, or null. The agent makes this call {@code
   * findLoadedClass}, which only a class of {@code java.lang} may.
   */
  public static @Nullable Class<?> findLoaded(ClassLoader loader, String name)
      throws ClassNotFoundException {
    return loader.loadClass(name);
  }
}
