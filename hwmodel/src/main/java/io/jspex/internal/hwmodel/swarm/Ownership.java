package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.jspex.internal.hwmodel.ops.OpStream;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rule on which Chronos rests: bytes that any task writes are touched by the tasks of
 * one object only. The JVM's heap is coherent, so a program that broke it would often seem to work.
 */
final class Ownership {
  /** The accesses by one object, or the reads by several, to some bytes of a word. */
  private static final class Use {
    final int bytes;
    final long object;
    final @Nullable Use next;
    int site;
    boolean written;

    /** The site of a read under another id than {@link #object}, and that id. */
    int secondSite = NOBODY;

    long secondObject;

    Use(int bytes, long object, int site, @Nullable Use next) {
      this.bytes = bytes;
      this.object = object;
      this.site = site;
      this.next = next;
    }
  }

  private record Access(long object, int site, boolean write) {}

  private static final int NOBODY = -1;

  private LongObjectHashMap<Use> words = new LongObjectHashMap<>();
  private @Nullable List<Access> violation;
  private String location = "";

  void clear() {
    words = new LongObjectHashMap<>();
  }

  void check(long object, long address, int size, boolean write, int site, OpStream attempt) {
    int bytes = ((1 << size) - 1) << (address % Long.BYTES);
    Use first = words.get(address / Long.BYTES);
    Use same = null;
    for (Use use = first; use != null; use = use.next) {
      boolean foreign = use.object != object || use.secondSite != NOBODY;
      if ((use.bytes & bytes) != 0 && foreign && (write || use.written) && violation == null) {
        Access earlier =
            use.object != object
                ? new Access(use.object, use.site, use.written)
                : new Access(use.secondObject, use.secondSite, false);
        violation = List.of(new Access(object, site, write), earlier);
        location = attempt.locationAt(address);
      }
      same = use.bytes == bytes ? use : same;
    }
    if (same == null) {
      same = new Use(bytes, object, site, first);
      words.put(address / Long.BYTES, same);
    }
    if (write) {
      same.written = true;
      same.site = site;
    } else if (same.object != object) {
      same.secondSite = site;
      same.secondObject = object;
    }
  }

  boolean isViolated() {
    return violation != null;
  }

  @Nullable String describeViolation(IntFunction<String> sourceLines) {
    if (violation == null) {
      return null;
    }
    Access later = violation.get(0);
    Access earlier = violation.get(1);
    return String.format(
        Locale.ROOT,
        "%s: a task %s %s %s, which a task %s %s at %s. On this machine, whatever is written must"
            + " belong to the tasks of one hint",
        sourceLines.apply(later.site()),
        hintOf(later),
        later.write() ? "writes" : "reads",
        location,
        hintOf(earlier),
        earlier.write() ? "wrote" : "read",
        sourceLines.apply(earlier.site()));
  }

  private static String hintOf(Access access) {
    return access.object() == QueuedTask.NO_HINT
        ? "without a hint"
        : "with hint " + access.object();
  }
}
