package io.jspex.internal.runtime.bridge;

import java.lang.reflect.Array;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The hooks of observe mode. Each appends one record to its thread's {@link JspexChannel} and does
 * nothing else: it can be called from anywhere in the JDK, so it calls no code that has hooks,
 * takes no lock and loads no class.
 *
 * <p>A record is a probe's id in its low bits and a signed number above them, and may have an
 * object beside it. It is never zero.
 */
public final class JspexProbes {
  public static final int PROBE_BITS = 28;

  // Records that belong to no instruction.
  /** An argument of the intrinsic that follows, or the high half of the value that follows. */
  public static final int ARGUMENT = 1;

  public static final int VALUE = 2;
  public static final int REFERENCE_VALUE = 3;
  public static final int REGION = 4;
  public static final int TASK = 5;

  /** Its number ends a range of elements, which the argument before it begins. */
  public static final int PREFETCH = 6;

  public static final int MARK_REMOTE = 7;

  /** From here to the first probe, the records of interpreted paths. */
  public static final int FIRST_PATH_RECORD = 8;

  public static final int LAST_PATH_RECORD = 23;

  /**
   * Above every id that an earlier attach has used: methods that were running when it left still
   * have its probes.
   */
  public static int firstFreeProbe = LAST_PATH_RECORD + 1;

  /** Null whenever nothing is being observed. */
  public static volatile @Nullable JspexSession session;

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long THREAD_ID = UNSAFE.objectFieldOffset(Thread.class, "tid");
  private static final int LARGE_ARRAY = 128;
  private static final int CACHED = 1 << 12;
  private static final @Nullable JspexChannel[] BY_THREAD_ID = new JspexChannel[CACHED];

  private JspexProbes() {}

  /** Where there are virtual threads, the agent makes this return the carrier thread. */
  private static Thread hostThread() {
    return Thread.currentThread();
  }

  @ForceInline
  static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, THREAD_ID);
  }

  @DontInline
  public static void block(int probe) {
    record(null, probe);
  }

  @DontInline
  public static void object(@Nullable Object subject, int probe) {
    record(subject, probe);
  }

  /** As {@link #object}, for a result that may be a new array. */
  @DontInline
  public static void result(@Nullable Object result, int probe) {
    record(result, probe);
    int length = result != null && result.getClass().isArray() ? Array.getLength(result) : 0;
    JspexChannel channel = length >= LARGE_ARRAY ? channel() : null;
    if (channel != null) {
      channel.allocatedArray(length);
    }
  }

  @DontInline
  public static void element(@Nullable Object array, int index, int probe) {
    record(array, (long) index << PROBE_BITS | probe);
  }

  @DontInline
  public static void argument(@Nullable Object reference, long number, int probe) {
    record(reference, number << PROBE_BITS | probe);
  }

  @DontInline
  public static void value(int bits) {
    record(null, (long) bits << PROBE_BITS | VALUE);
  }

  public static void value(float value) {
    value(Float.floatToRawIntBits(value));
  }

  public static void value(long bits) {
    argument(null, bits >> Integer.SIZE, ARGUMENT);
    value((int) bits);
  }

  public static void value(double value) {
    value(Double.doubleToRawLongBits(value));
  }

  @DontInline
  public static void value(@Nullable Object reference) {
    record(reference, REFERENCE_VALUE);
  }

  @DontInline
  public static void local(int bits, int probe) {
    record(null, (long) bits << PROBE_BITS | probe);
  }

  public static void local(float value, int probe) {
    local(Float.floatToRawIntBits(value), probe);
  }

  public static void local(long bits, int probe) {
    argument(null, bits >> Integer.SIZE, ARGUMENT);
    local((int) bits, probe);
  }

  public static void local(double value, int probe) {
    local(Double.doubleToRawLongBits(value), probe);
  }

  /** Inlined into the hooks, which stay out of line lest they exhaust the JIT's budgets. */
  @ForceInline
  private static void record(@Nullable Object subject, long record) {
    Thread thread = hostThread();
    JspexChannel channel = BY_THREAD_ID[(int) idOf(thread) & (CACHED - 1)];
    record(channel != null && channel.thread == thread ? channel : null, subject, record);
  }

  /** The channel is this thread's, if that is known. */
  @ForceInline
  static void record(@Nullable JspexChannel channel, @Nullable Object subject, long record) {
    if (channel != null) {
      int count = channel.count;
      if (count < channel.limit) {
        if (subject != null) {
          channel.subjects[count] = subject;
        }
        channel.records[count] = record;
        channel.count = count + 1;
        return;
      } else if (channel.hostDepth > 0) {
        return;
      }
    }
    recordSlowly(subject, record);
  }

  @DontInline
  private static void recordSlowly(@Nullable Object subject, long record) {
    JspexChannel channel = channel();
    if (channel != null && channel.hostDepth == 0) {
      channel.appendSlowly(subject, record);
    }
  }

  /** Nothing that this thread does is recorded until the matching {@link #leaveHost}. */
  @DontInline
  public static void enterHost() {
    JspexChannel channel = channel();
    if (channel != null) {
      channel.hostDepth++;
      channel.limit = 0;
      if (channel.thread != Thread.currentThread()) {
        channel.virtualHost = Thread.currentThread();
      }
    }
  }

  @DontInline
  public static void leaveHost() {
    JspexChannel channel = channel();
    if (channel != null && channel.thread != Thread.currentThread()) {
      channel = channel.whereEnteredHost(Thread.currentThread());
    }
    if (channel != null && channel.hostDepth > 0 && --channel.hostDepth == 0) {
      channel.virtualHost = null;
    }
  }

  /** This thread's channel, or null if the thread is in host code or cannot be observed. */
  @ForceInline
  static @Nullable JspexChannel guestChannel() {
    JspexChannel channel = cachedChannel();
    return channel == null || channel.hostDepth > 0 ? null : channel;
  }

  @ForceInline
  static @Nullable JspexChannel cachedChannel() {
    Thread thread = hostThread();
    JspexChannel channel = BY_THREAD_ID[(int) idOf(thread) & (CACHED - 1)];
    return channel != null && channel.thread == thread ? channel : channel();
  }

  /** This thread's channel, or null if it cannot be observed. */
  public static @Nullable JspexChannel channel() {
    JspexSession current = session;
    if (current == null) {
      return null;
    }
    Thread thread = hostThread();
    long id = idOf(thread);
    JspexChannel channel = BY_THREAD_ID[(int) id & (CACHED - 1)];
    // A native thread runs its own Thread's constructor, and has no id until that ends.
    if (id != 0 && (channel == null || channel.thread != thread || channel.session != current)) {
      channel = current.channelOf(thread);
      BY_THREAD_ID[(int) id & (CACHED - 1)] = channel;
    }
    return id == 0 ? null : channel;
  }

  /** Lets go of an ended thread's channel or, given null, of all of them. */
  public static void forget(@Nullable JspexChannel channel) {
    for (int slot = 0; channel == null && slot < CACHED; slot++) {
      BY_THREAD_ID[slot] = null;
    }
    if (channel != null) {
      BY_THREAD_ID[(int) idOf(channel.thread) & (CACHED - 1)] = null;
    }
  }
}
