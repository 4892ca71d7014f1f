package io.jspex.internal.hwmodel.superscalar;

/** Delivers up to the end of a line that is as long as a fetch, or through the first branch. */
final class BasicFetcher extends Fetcher {
  BasicFetcher(SuperscalarSettings settings, Slots slots, Totals totals, Dice dice) {
    super(settings, settings.width(), slots, totals.of(Design.BASIC), dice);
  }

  @Override
  long cycle() {
    long line = lineOf(position);
    read(line);
    return endOfRun(position, line, width);
  }
}
