package io.jspex.internal.hwmodel.prefetch;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Follows rising and falling streams of lines, and keeps each a few lines ahead within its page.
 *
 * <p>The sequential prefetcher of "Friendly Fire: Understanding the Effects of Multiprocessor
 * Prefetches", Enright Jerger, Hill and Lipasti, 2006, section 3. Our choices: two misses to
 * adjacent lines start a stream; lone misses share the LRU table with the streams; a miss or a
 * first use anywhere in what a stream has asked for moves it on.
 */
final class Streams implements Prefetcher {
  private static final class Stream {
    long line = Long.MIN_VALUE;

    /** The furthest line that has been asked for. */
    long front;

    /** 1 or -1; 0 for a lone miss. */
    int direction;

    long lastUse;

    boolean expects(long next) {
      long ahead = (next - line) * direction;
      return direction == 0
          ? next == line + 1 || next == line - 1
          : ahead == 1 || (ahead > 0 && ahead <= (front - line) * direction);
    }
  }

  private final Stream[] streams;
  private final int lineShift;
  private final int pageShift;
  private final int ahead;
  private long clock;

  Streams(PrefetchSocket socket) {
    Settings settings = socket.settings();
    streams = new Stream[settings.integer("stream.entries")];
    Arrays.setAll(streams, unused -> new Stream());
    lineShift = socket.lineShift();
    pageShift =
        Math.max(0, Long.numberOfTrailingZeros(settings.number("stream.page_bytes")) - lineShift);
    ahead = settings.integer("stream.ahead");
  }

  @Override
  public Interest interest() {
    return Interest.MISSES;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    if (outcome == Outcome.HIT) {
      return;
    }
    long line = address >>> lineShift;
    Stream oldest = streams[0];
    Stream found = null;
    for (Stream stream : streams) {
      if (stream.expects(line) && (found == null || stream.lastUse > found.lastUse)) {
        found = stream;
      }
      oldest = stream.lastUse < oldest.lastUse ? stream : oldest;
    }
    if (found != null) {
      advance(found, line, prefetch);
    } else if (outcome == Outcome.MISS) {
      oldest.line = line;
      oldest.front = line;
      oldest.direction = 0;
      oldest.lastUse = ++clock;
    }
  }

  private void advance(Stream stream, long line, LongConsumer prefetch) {
    int step = line > stream.line ? 1 : -1;
    stream.direction = step;
    stream.line = line;
    stream.lastUse = ++clock;
    long next = ((stream.front - line) * step > 0 ? stream.front : line) + step;
    for (; (next - line) * step <= ahead && next >> pageShift == line >> pageShift; next += step) {
      prefetch.accept(next << lineShift);
    }
    stream.front = next - step;
  }
}
