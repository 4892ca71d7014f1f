package io.jspex.internal.hwmodel.chunks;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.stats.Counters;

/**
 * One core's accesses to its caches, for cores that do not wait for a miss. A cache has a line as
 * soon as it is asked for it, so this remembers when the latest lines really arrive.
 */
final class Fills {
  private static final int ENTRIES = 1 << 10;

  private final Chip chip;
  private final int core;
  private final long[] lines = new long[ENTRIES];
  private final long[] arrivals = new long[ENTRIES];

  Fills(Chip chip, int core) {
    this.chip = chip;
    this.core = core;
  }

  /** Returns the cycle at which an access that starts at another is done. */
  long access(long address, int size, boolean write, int site, long start) {
    long line = chip.memory.lineOf(address);
    chip.counters.chargeTo(site);
    int latency =
        chip.memory.access(core, line, size, write, write ? AccessKind.WRITE : AccessKind.READ);
    chip.counters.chargeTo(Counters.NO_SITE);
    int entry = (int) BitMixer.mix64(line) & (ENTRIES - 1);
    long done = start + latency;
    if (lines[entry] == line && arrivals[entry] > done) {
      return arrivals[entry];
    } else if (latency > chip.memory.l1Latency()) {
      lines[entry] = line;
      arrivals[entry] = done;
    }
    return done;
  }
}
