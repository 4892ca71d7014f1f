package io.jspex.internal.hwmodel.ideal;

import io.jspex.internal.hwmodel.fetch.Tags;
import java.util.Arrays;
import java.util.List;

/**
 * An untimed cache that prefetches the block K ahead into itself, in one of the three ways of
 * "Cache Memories", Smith, 1982. A request is a block brought in, and hits if it is used there.
 */
final class SequentialCache {
  static final List<String> SCHEMES = List.of("always", "on_miss", "tagged");

  final Tally tally = new Tally();
  long misses;

  private final boolean always;
  private final boolean tagged;
  private final int lookahead;
  private final Tags tags;

  /** Whether each slot was prefetched, and has not been used. */
  private final boolean[] unused;

  /** Whether that prefetch is in the tally. */
  private final boolean[] counted;

  SequentialCache(String scheme, int sets, int ways, int lookahead) {
    this.lookahead = lookahead;
    always = scheme.equals("always");
    tagged = scheme.equals("tagged");
    tags = new Tags(sets, ways);
    unused = new boolean[tags.slots()];
    counted = new boolean[tags.slots()];
  }

  void reference(long block, boolean counting) {
    int slot = tags.find(block);
    boolean asks = true;
    if (slot == Tags.ABSENT) {
      slot = tags.fill(block);
      misses += counting ? 1 : 0;
    } else {
      tags.touch(slot);
      tally.hits += counted[slot] ? 1 : 0;
      asks = always || (tagged && unused[slot]);
    }
    unused[slot] = false;
    counted[slot] = false;
    if (asks && tags.find(block + lookahead) == Tags.ABSENT) {
      slot = tags.fill(block + lookahead);
      unused[slot] = true;
      counted[slot] = counting;
      tally.requests += counting ? 1 : 0;
    }
  }

  void invalidate(long first, long last) {
    tags.drop(first, last);
  }

  void reset() {
    tally.requests = 0;
    tally.hits = 0;
    misses = 0;
    Arrays.fill(counted, false);
  }
}
