package io.jspex.internal.runtime.bridge;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The probes of a repeatable run. Each gives its object an identity hash before recording it.
 * Otherwise the model thread would, in a race with the program, and every table that is keyed by
 * identity would have another shape in each run.
 */
public final class JspexHashingProbes {
  private JspexHashingProbes() {}

  /** A stream of keys: a thread's own, or that of an initialiser which the thread is running. */
  static final class Keys {
    final int hostDepth;
    final @Nullable Keys outer;
    long latest;

    Keys(long stream, int hostDepth, @Nullable Keys outer) {
      latest = stream << Integer.SIZE;
      this.hostDepth = hostDepth;
      this.outer = outer;
    }
  }

  /** Uses a key up even if the object has a hash, so that one such object shifts no other's. */
  @ForceInline
  private static @Nullable JspexChannel hash(@Nullable Object object) {
    JspexChannel channel = JspexProbes.cachedChannel();
    if (object != null && channel != null && channel.hostDepth == 0) {
      give(channel, object, ++channel.keys.latest);
    }
    return channel;
  }

  /** Before a call that may draw the object's hash. */
  @DontInline
  public static void drawing(@Nullable Object object) {
    JspexChannel channel =
        object == null || object instanceof String ? null : JspexProbes.cachedChannel();
    // Deeper host code is the JVM's or jspex's, which runs more or less often from run to run.
    if (object != null
        && channel != null
        && (channel.keys.hostDepth == channel.hostDepth || object instanceof Class)) {
      give(channel, object, object instanceof Class ? 0 : ++channel.keys.latest);
    }
  }

  private static void give(JspexChannel channel, Object object, long key) {
    JspexCompanion.Source source = channel.session.companions;
    if (source != null) {
      source.hash(object, key);
    }
  }

  /** In host code. Its keys depend on its class alone, since jspex may make it run earlier. */
  public static void enterInitialiser(int classNameHash) {
    JspexChannel channel = JspexProbes.channel();
    if (channel != null) {
      channel.keys = new Keys(classNameHash, channel.hostDepth, channel.keys);
    }
  }

  public static void leaveInitialiser() {
    JspexChannel channel = JspexProbes.channel();
    if (channel != null && channel.keys.outer != null) {
      channel.keys = channel.keys.outer;
    }
  }

  /** For a new array of arrays. */
  public static void hashRows(@Nullable Object array, int dimensions) {
    hash(array);
    if (dimensions > 1 && array instanceof Object[] rows) {
      for (Object row : rows) {
        hashRows(row, dimensions - 1);
      }
    }
  }

  @DontInline
  public static void object(@Nullable Object subject, int probe) {
    JspexProbes.record(hash(subject), subject, probe);
  }

  @DontInline
  public static void result(@Nullable Object result, int probe) {
    hash(result);
    JspexProbes.result(result, probe);
  }

  @DontInline
  public static void element(@Nullable Object array, int index, int probe) {
    JspexProbes.record(hash(array), array, (long) index << JspexProbes.PROBE_BITS | probe);
  }

  @DontInline
  public static void argument(@Nullable Object reference, long number, int probe) {
    hash(reference);
    JspexProbes.argument(reference, number, probe);
  }

  @DontInline
  public static void value(@Nullable Object reference) {
    hash(reference);
    JspexProbes.value(reference);
  }
}
