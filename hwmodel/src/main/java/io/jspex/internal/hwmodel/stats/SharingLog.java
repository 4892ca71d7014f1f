package io.jspex.internal.hwmodel.stats;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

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

  private final Map<Conflict, Long> counts = new HashMap<>();

  public void add(Kind kind, String location, int victimSite, int causeSite) {
    counts.merge(new Conflict(kind, location, victimSite, causeSite), 1L, Long::sum);
  }

  /** In no particular order. */
  public Map<Conflict, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }
}
