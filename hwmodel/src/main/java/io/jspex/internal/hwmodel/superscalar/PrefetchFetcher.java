package io.jspex.internal.hwmodel.superscalar;

/**
 * Keeps what is left of a long line in a buffer that the predictor inspects, so a branch and its
 * target can be delivered together. It reads a line whenever the buffer holds less than a fetch.
 */
final class PrefetchFetcher extends Fetcher {
  /** The position after the last buffered instruction. */
  private long buffered;

  PrefetchFetcher(SuperscalarSettings settings, Slots slots, Totals totals, Dice dice) {
    super(settings, settings.longLine(), slots, totals.of(Design.PREFETCH), dice);
  }

  @Override
  long cycle() {
    // What follows a mispredicted branch is not known until that has been delivered.
    boolean astray = buffered > position && slots.is(buffered - 1, Slots.MISPREDICTED);
    if (buffered - position < width && buffered < limit && !astray) {
      long line = lineOf(buffered);
      read(line);
      buffered = endOfRun(buffered, line, 1 << lineShift);
    }
    return Math.min(buffered, position + width);
  }
}
