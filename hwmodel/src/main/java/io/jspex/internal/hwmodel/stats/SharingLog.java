package io.jspex.internal.hwmodel.stats;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Who conflicted with whom, over what, and how often. */
public final class SharingLog {
  /** Why two accesses met. */
  public enum Kind {
    /** They overlap. */
    TRUE_SHARING("true-sharing"),
    /** They touch different bytes of one line. */
    FALSE_SHARING("false-sharing"),
    /** The victim never touched the line, but its signature said so. */
    SIGNATURE("signature");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** One kind of conflict between two sites. */
  public record Conflict(Kind kind, String location, int victimSite, int causeSite) {}

  /** One location's count, in a chain of those with the same sites. */
  public static final class Tally {
    private final Conflict conflict;
    private final @Nullable Tally next;
    private long count;
    private long abortedCycles;

    private Tally(Conflict conflict, @Nullable Tally next) {
      this.conflict = conflict;
      this.next = next;
    }

    /** Blames this conflict for work that was thrown away. */
    public void addAbortedCycles(long cycles) {
      abortedCycles += cycles;
    }
  }

  /** By the pair of sites. The JDK's maps and hashes carry hooks, and aborts can be frequent. */
  private final LongObjectHashMap<Tally> chains = new LongObjectHashMap<>();

  public Tally add(Kind kind, String location, int victimSite, int causeSite) {
    long sites = (long) victimSite << Integer.SIZE | Integer.toUnsignedLong(causeSite);
    Tally first = chains.get(sites);
    Tally tally = first;
    while (tally != null
        && !(tally.conflict.kind() == kind && tally.conflict.location().equals(location))) {
      tally = tally.next;
    }
    if (tally == null) {
      tally = new Tally(new Conflict(kind, location, victimSite, causeSite), first);
      chains.put(sites, tally);
    }
    tally.count++;
    return tally;
  }

  public void clear() {
    chains.clear();
  }

  /** In no particular order. */
  public Map<Conflict, Long> counts() {
    return byConflict(tally -> tally.count);
  }

  public Map<Conflict, Long> abortedCycles() {
    return byConflict(tally -> tally.abortedCycles);
  }

  private Map<Conflict, Long> byConflict(ToLongFunction<Tally> figure) {
    Map<Conflict, Long> counts = new HashMap<>();
    for (ObjectCursor<Tally> chain : chains.values()) {
      for (Tally tally = chain.value; tally != null; tally = tally.next) {
        counts.put(tally.conflict, figure.applyAsLong(tally));
      }
    }
    return counts;
  }
}
