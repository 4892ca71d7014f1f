package io.jspex.internal.hwmodel.superscalar;

/**
 * Reads two runs in a cycle, from two basic banks. If the second misses, or its address was
 * mispredicted, only the first is delivered, at no further cost; the next cycle starts with it.
 */
final class InterleavedFetcher extends Fetcher {
  private boolean forgiven;

  InterleavedFetcher(SuperscalarSettings settings, Slots slots, Totals totals, Dice dice) {
    super(settings, settings.width(), slots, totals.of(Design.INTERLEAVED), dice);
  }

  @Override
  long cycle() {
    read(lineOf(position));
    long second = endOfRun(position, lineOf(position), width);
    int room = width - (int) (second - position);
    forgiven = room > 0 && slots.is(second - 1, Slots.MISPREDICTED);
    if (forgiven) {
      sums.secondMispredictions++;
    } else if (room > 0 && second < limit) {
      if (tryRead(lineOf(second))) {
        return endOfRun(second, lineOf(second), room);
      }
      sums.secondMisses++;
    }
    return second;
  }

  @Override
  boolean pays(long last) {
    return !forgiven && super.pays(last);
  }
}
