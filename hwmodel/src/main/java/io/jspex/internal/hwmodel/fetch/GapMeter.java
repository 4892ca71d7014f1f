package io.jspex.internal.hwmodel.fetch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures the distinct blocks that have run since a given one did. Each block is entered at the
 * time of its latest run in a Fenwick tree, so a gap is the sum over all later times.
 */
final class GapMeter {
  private static final int SUMS = 3;

  // The gap that was measured last.
  long bytes;
  long blocks;
  long endedTaken;

  private @Nullable GapBlock[] byTime = new GapBlock[1 << 10];

  /** Node t sums the times from t up to t plus its lowest set bit. */
  private long[] tree = new long[SUMS * byTime.length];

  private int now;

  /** The block has just run to its end. */
  void ran(GapBlock block, boolean taken) {
    if (block.time == GapBlock.NEVER) {
      block.segment.add(block);
    } else {
      update(block, -1);
      byTime[block.time] = null;
    }
    block.endedTaken = taken;
    if (now + 1 == byTime.length) {
      renumber();
    }
    append(block);
  }

  private void append(GapBlock block) {
    block.time = ++now;
    byTime[now] = block;
    update(block, 1);
  }

  private void update(GapBlock block, int sign) {
    for (int node = block.time; node > 0; node -= node & -node) {
      tree[SUMS * node] += (long) sign * block.bytes;
      tree[SUMS * node + 1] += sign;
      tree[SUMS * node + 2] += block.endedTaken ? sign : 0;
    }
  }

  /** Closes the holes that repeated blocks have left, and grows if that frees too little. */
  private void renumber() {
    int live = 0;
    for (GapBlock block : byTime) {
      if (block != null) {
        byTime[++live] = block;
      }
    }
    if (2 * live > byTime.length) {
      byTime = Arrays.copyOf(byTime, 2 * byTime.length);
      tree = new long[SUMS * byTime.length];
    }
    Arrays.fill(byTime, live + 1, byTime.length, null);
    Arrays.fill(tree, 0);
    now = 0;
    for (GapBlock block : byTime) {
      if (block != null) {
        append(block);
      }
    }
  }

  /** Measures what has run after {@code since}, without the blocks of {@code owner}'s segment. */
  void measure(GapBlock since, GapBlock owner) {
    bytes = 0;
    blocks = 0;
    endedTaken = 0;
    if (since.time == now) {
      return;
    }
    for (int node = since.time + 1; node <= now; node += node & -node) {
      bytes += tree[SUMS * node];
      blocks += tree[SUMS * node + 1];
      endedTaken += tree[SUMS * node + 2];
    }
    for (int i = 0; i < owner.segment.size(); i++) {
      GapBlock neighbour = owner.segment.get(i);
      if (neighbour.time > since.time) {
        bytes -= neighbour.bytes;
        blocks--;
        endedTaken -= neighbour.endedTaken ? 1 : 0;
      }
    }
  }
}
