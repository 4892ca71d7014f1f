package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import io.jspex.internal.hwmodel.fetch.Tags;
import org.jspecify.annotations.Nullable;

/** One core's front end of one design. A cycle is counted if its first instruction is. */
abstract class Fetcher {
  final int width;
  final int lineShift;
  final Slots slots;

  /** The first instruction that has not been delivered. */
  long position;

  /** The position of the first instruction that is not known. */
  long limit;

  /** Where this cycle is counted. */
  Totals.Part sums;

  private final SuperscalarSettings settings;
  private final Totals.Part totals;
  private final Totals.Part discarded;
  private final @Nullable Tags cache;
  private final Dice dice;

  Fetcher(SuperscalarSettings settings, int line, Slots slots, Totals.Part totals, Dice dice) {
    this.settings = settings;
    this.slots = slots;
    this.totals = totals;
    this.dice = dice;
    width = settings.width();
    lineShift = Integer.numberOfTrailingZeros(line * INSTRUCTION_BYTES);
    cache = settings.cacheSets() == 0 ? null : new Tags(settings.cacheSets(), settings.cacheWays());
    discarded = new Totals.Part(width);
    sums = discarded;
  }

  /** Reads what one cycle reads, and returns the position after what it delivers. */
  abstract long cycle();

  /** Whether a delivery that ends with this instruction pays for a misprediction. */
  boolean pays(long last) {
    return slots.is(last, Slots.MISPREDICTED);
  }

  /** Runs the cycles that start before {@code stop}. */
  final void runTo(long stop, long known) {
    limit = known;
    while (position < stop) {
      sums = slots.is(position, Slots.COUNTED) ? totals : discarded;
      long end = cycle();
      sums.deliveries[(int) (end - position)]++;
      sums.mispredictionCycles += pays(end - 1) ? settings.branchPenalty() : 0;
      position = end;
    }
  }

  final long lineOf(long at) {
    return slots.address(at) >>> lineShift;
  }

  /** The end of the run from a position: after a branch, a line, or {@code most} instructions. */
  final long endOfRun(long from, long lastLine, int most) {
    long stop = Math.min(limit, from + most);
    long at = from;
    while (at < stop && lineOf(at) <= lastLine) {
      if (slots.endsFetch(at++)) {
        break;
      }
    }
    return at;
  }

  /** Reads a line, and waits for it if it misses. */
  final void read(long line) {
    sums.reads++;
    if (cache == null ? dice.comesUp(settings.missRate()) : !cache.access(line)) {
      sums.misses++;
      sums.missCycles += settings.missPenalty();
    }
  }

  /** Reads a line only if it hits, and returns whether it did. */
  final boolean tryRead(long line) {
    if (cache == null) {
      return !dice.comesUp(settings.missRate());
    }
    return cache.find(line) != Tags.ABSENT && cache.access(line);
  }

  final void invalidate(long address, int size) {
    if (cache != null) {
      cache.drop(Tags.firstLine(address, size, lineShift), Tags.lastLine(address, size, lineShift));
    }
  }
}
