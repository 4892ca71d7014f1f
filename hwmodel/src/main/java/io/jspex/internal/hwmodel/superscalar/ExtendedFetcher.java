package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

/**
 * Reads long lines. What is left of one is saved if it is less than a fetch, and joined with the
 * next line. Nothing inspects it, so that line is read even if a saved branch makes it useless.
 */
final class ExtendedFetcher extends Fetcher {
  /** Whether the last cycle read the line of the next instruction, and ended in no branch. */
  private boolean continues;

  private long lastLine;

  ExtendedFetcher(SuperscalarSettings settings, Slots slots, Totals totals, Dice dice) {
    super(settings, settings.longLine(), slots, totals.of(Design.EXTENDED), dice);
  }

  @Override
  long cycle() {
    long line = lineOf(position);
    long bytesLeft = ((line + 1) << lineShift) - slots.address(position);
    boolean saved = continues && line <= lastLine && bytesLeft <= (width - 1L) * INSTRUCTION_BYTES;
    lastLine = saved ? line + 1 : line;
    read(lastLine);
    long end = endOfRun(position, lastLine, width);
    continues = !slots.endsFetch(end - 1);
    return end;
  }
}
