package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.Settings;

/**
 * What a {@link SideBuffer} takes in, and what makes it prefetch the next line.
 *
 * <ul>
 *   <li>{@code victim}: the L1's victims.
 *   <li>{@code next-line}: the line after each miss, and after each hit in the buffer.
 *   <li>{@code wrong-execution}: victims, the misses of loads that are known to be wrong, and the
 *       line after each of those that the correct path loads.
 * </ul>
 *
 * <p>All three are as in "The Impact of Incorrectly Speculated Memory Operations in a Multithreaded
 * Architecture", Sendag, Chen and Lilja, 2005, sections 4.1 and 5.3. Its text moves a line into the
 * L1 on any hit, which would let wrong loads pollute it after all; here that is a setting, and so
 * is a prefetch after hits on other lines.
 *
 * @param triggers one bit for each origin of a line whose hit starts a prefetch
 * @param tagged whether misses start one too, and stores as well as loads
 */
record BufferPolicy(
    boolean keepsVictims,
    boolean keepsWrong,
    boolean wrongHitsPromote,
    int triggers,
    boolean tagged) {

  // Where a line in the buffer came from.
  static final int VICTIM = 0;
  static final int WRONG = 1;
  static final int PREFETCH = 2;

  /** The buffers that a cache's own prefetcher fills, and that ask for nothing themselves. */
  static final BufferPolicy PREFETCH_BUFFERS = new BufferPolicy(false, false, true, 0, false);

  static BufferPolicy of(Settings settings) {
    return switch (settings.choice("l1d.buffer")) {
      case "victim" -> new BufferPolicy(true, false, true, 0, false);
      case "next-line" -> new BufferPolicy(false, false, true, 1 << PREFETCH, true);
      default ->
          new BufferPolicy(
              true,
              true,
              settings.choice("l1d.buffer_wrong_hits").equals("promote"),
              switch (settings.choice("l1d.buffer_prefetch_after")) {
                case "wrong" -> 1 << WRONG;
                case "prefetched" -> 1 << WRONG | 1 << PREFETCH;
                default -> 1 << WRONG | 1 << PREFETCH | 1 << VICTIM;
              },
              false);
    };
  }

  boolean prefetchesAfterHit(int origin, boolean load) {
    return (triggers & 1 << origin) != 0 && (load || tagged);
  }
}
