package io.jspex.internal.hwmodel.fetch;

import org.jspecify.annotations.Nullable;

/**
 * A direct-mapped table of each block's last target, and of whether it last went there. With a
 * lookahead of two, a block's successor is the one after the next.
 */
final class PathTable {
  private final int lookahead;
  private final @Nullable Tags tags;
  private final long[] targets;
  private final boolean[] jumped;
  private boolean targetFirst;
  private long last = Tags.NO_LINE;
  private long beforeLast = Tags.NO_LINE;

  /** Without entries, every block is expected to fall through. */
  PathTable(int entries, int lookahead) {
    this.lookahead = lookahead;
    tags = entries == 0 ? null : new Tags(entries, 1);
    targets = new long[entries];
    jumped = new boolean[entries];
  }

  /** Learns from the move to this block, and returns how many candidates it wrote, best first. */
  int enter(long block, long[] candidates) {
    int slot = Tags.ABSENT;
    if (tags != null) {
      train(tags, lookahead == 1 ? last : beforeLast, block);
      beforeLast = last;
      last = block;
      slot = tags.find(block);
    }
    targetFirst = slot != Tags.ABSENT && jumped[slot];
    for (int i = 0; i < lookahead; i++) {
      candidates[targetFirst ? lookahead + i : i] = block + 1 + i;
      if (slot != Tags.ABSENT) {
        candidates[targetFirst ? i : lookahead + i] = targets[slot] - i;
      }
    }
    return slot == Tags.ABSENT ? lookahead : 2 * lookahead;
  }

  /** The kind of the latest block's candidate of that rank, as {@link NrpCounters} numbers them. */
  int kindOf(int rank) {
    boolean ofTarget = (rank < lookahead) == targetFirst;
    return (ofTarget ? NrpCounters.TARGET : NrpCounters.NEXT) + rank % lookahead;
  }

  private void train(Tags table, long from, long to) {
    if (from == Tags.NO_LINE) {
      return;
    }
    int slot = table.find(from);
    if (to != from + lookahead) {
      slot = slot == Tags.ABSENT ? table.fill(from) : slot;
      targets[slot] = to;
      jumped[slot] = true;
    } else if (slot != Tags.ABSENT) {
      jumped[slot] = false;
    }
  }
}
