package io.jspex.internal.hwmodel.superscalar;

import java.util.Locale;

/** The four front ends. */
enum Design {
  BASIC,
  EXTENDED,
  PREFETCH,
  INTERLEAVED;

  /** The start of its counters' names. */
  String prefix() {
    return "superscalar." + name().toLowerCase(Locale.ROOT) + ".";
  }
}
