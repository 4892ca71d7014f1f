package io.jspex.internal.hwmodel.contexts;

import java.util.Locale;

/** What a thread does while its prefetch packet is on its way. */
enum Overlap {
  /** There are no packets. */
  NONE,
  SWITCH,
  /** It runs on, and waits for the whole packet when it needs any of it. */
  RUN,
  /** It runs on, and waits only for the item that it needs. */
  RUN_ASYNC;

  static Overlap named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  boolean runsOn() {
    return this == RUN || this == RUN_ASYNC;
  }
}
