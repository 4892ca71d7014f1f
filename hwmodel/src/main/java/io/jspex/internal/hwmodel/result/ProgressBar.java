package io.jspex.internal.hwmodel.result;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * One line that shows a long run to be alive. The total is unknown, so a marker goes to and fro.
 */
public final class ProgressBar {
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;
  private static final String ERASE_LINE = "\r\033[K";
  private static final String MARKER = "<=>";
  private static final int MARKER_TRAVEL = 9;

  private enum State {
    QUIET,
    ERASED,
    SHOWN,
    OFF
  }

  private final OutputStream out;
  private final LongSupplier clock;
  private final BooleanSupplier isTerminal;
  private final long start;
  private volatile long nextDraw;
  private State state = State.QUIET;
  private int frame;

  ProgressBar(OutputStream out, LongSupplier clock, BooleanSupplier isTerminal) {
    this.out = out;
    this.clock = clock;
    this.isTerminal = isTerminal;
    this.start = clock.getAsLong();
    this.nextDraw = start + QUIET_NANOS;
  }

  /** A bar that appears two seconds from now, if standard error is a terminal. */
  public static ProgressBar onStandardError() {
    // Not System.err: the program may have replaced that, or hold its lock.
    OutputStream standardError = new FileOutputStream(FileDescriptor.err);
    // Asked now: linking that code at some moment of a run would shift the guest's identity hashes.
    boolean terminal = Terminal.isOnStandardError();
    if (terminal) {
      new ProgressBar(OutputStream.nullOutputStream(), System::nanoTime, () -> true)
          .draw(0, Long.MAX_VALUE, 1, 1);
    }
    return new ProgressBar(standardError, System::nanoTime, () -> terminal);
  }

  /** Costs one reading of the clock, except for at most ten redraws a second. */
  public void update(long cycles, long committedTasks, long waitingTasks) {
    long now = clock.getAsLong();
    if (now - nextDraw >= 0) {
      nextDraw = now + REDRAW_NANOS;
      draw((now - start) / 1_000_000_000L, cycles, committedTasks, waitingTasks);
    }
  }

  /** Erases the bar, if it is shown. A later update brings it back. */
  public synchronized void clear() {
    if (state == State.SHOWN) {
      state = State.ERASED;
      write(ERASE_LINE);
    }
  }

  private synchronized void draw(long seconds, long cycles, long committed, long waiting) {
    if (state == State.QUIET && !isTerminal.getAsBoolean()) {
      state = State.OFF;
    }
    if (state == State.OFF) {
      return;
    }
    state = State.SHOWN;
    int position = MARKER_TRAVEL - Math.abs(MARKER_TRAVEL - frame);
    frame = (frame + 1) % (2 * MARKER_TRAVEL);
    String track = " ".repeat(position) + MARKER + " ".repeat(MARKER_TRAVEL - position);
    write(
        String.format(
            Locale.ROOT,
            "%s[%s] %d:%02d  %s cycles%s",
            ERASE_LINE,
            track,
            seconds / 60,
            seconds % 60,
            abbreviated(cycles),
            committed + waiting == 0
                ? ""
                : ", "
                    + abbreviated(committed)
                    + " tasks committed, "
                    + abbreviated(waiting)
                    + " waiting"));
  }

  /** Keeps the line within 80 columns; a line that wraps cannot be erased. */
  private static String abbreviated(long count) {
    if (count < 10_000) {
      return Long.toString(count);
    }
    double scaled = count / 1000.0;
    int prefix = 0;
    while (scaled >= 999.95) {
      scaled /= 1000;
      prefix++;
    }
    return String.format(Locale.ROOT, "%.1f%c", scaled, "kMGTPE".charAt(prefix));
  }

  private void write(String text) {
    try {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException terminalGone) {
      state = State.OFF;
    }
  }
}
