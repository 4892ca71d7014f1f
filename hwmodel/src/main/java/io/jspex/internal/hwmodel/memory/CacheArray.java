package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.replacement.Replacement;

/**
 * The tags and flags of one set-associative cache. A slot is a set times the ways, plus a way;
 * whoever needs more state for each line keeps an array indexed by slot. The entries of a {@link
 * SideBuffer} are further slots after the last set, so coherence treats them as any others.
 */
final class CacheArray {
  static final int ABSENT = -1;

  /** No line has this number, except with one-byte lines at an address that no processor allows. */
  static final long EMPTY = 0x8badf00d_8badf00dL;

  /** No other tile has a copy. With {@link #DIRTY} this gives the states M, O, E and S. */
  static final int WRITABLE = 1;

  static final int DIRTY = 2;

  /** Brought in by a prefetch, and not used since. */
  static final int PREFETCHED = 4;

  /** That prefetch was counted, so its outcome must be. */
  static final int COUNTED = 8;

  /** A wrong path brought the line into an L1, and the correct path has not used it since. */
  static final int UNUSED = 16;

  /** The hardware knows that: see {@link Marks}. */
  static final int MARKED = 32;

  /** What was {@link #PREFETCHED} is only the right to write the line. */
  static final int OWNERSHIP = 64;

  /** In a larger cache, a guess would be one more miss in the host's own. */
  private static final int MOST_SLOTS_WITH_GUESSES = 1024;

  final int ways;
  final int slotsInSets;
  final byte[] flags;
  final Replacement replacement;

  private final int sets;
  private final int setMask;
  private final long[] lines;

  /** Where lines were last found, by their low bits: a right guess saves the scan of a set. */
  private final int[] guesses;

  private int emptySlots;

  /** A miss looks its line up several times on the way down. */
  private long lastAbsent = EMPTY;

  CacheArray(int sets, int ways, int slotsBeside, Replacement replacement) {
    this.sets = sets;
    this.ways = ways;
    this.replacement = replacement;
    setMask = Integer.bitCount(sets) == 1 ? sets - 1 : -1;
    slotsInSets = sets * ways;
    lines = new long[slotsInSets + slotsBeside];
    flags = new byte[lines.length];
    guesses =
        new int
            [lines.length > MOST_SLOTS_WITH_GUESSES ? 1 : 2 * Integer.highestOneBit(lines.length)];
    clear();
  }

  int slots() {
    return lines.length;
  }

  /** Looks in the line's set and in the side buffer. */
  int locate(long line) {
    int slot = find(line);
    return slot == ABSENT ? findBeside(line) : slot;
  }

  int findBeside(long line) {
    for (int slot = slotsInSets; slot < lines.length; slot++) {
      if (lines[slot] == line) {
        return slot;
      }
    }
    return ABSENT;
  }

  /** Looks in the line's set. */
  int find(long line) {
    int guess = guesses[(int) line & (guesses.length - 1)];
    return lines[guess] == line ? guess : scan(line);
  }

  private int scan(long line) {
    if (line == lastAbsent) {
      return ABSENT;
    }
    // By arithmetic, because the host cannot predict which way a loop would stop at.
    int start = firstSlot(line);
    int found = 0;
    for (int slot = start; slot < start + ways; slot++) {
      long difference = lines[slot] ^ line;
      found |= (int) (((difference - 1) & ~difference) >> 63) & (slot + 1);
    }
    if (found == 0) {
      lastAbsent = line;
    } else {
      guesses[(int) line & (guesses.length - 1)] = found - 1;
    }
    return found - 1;
  }

  /** Where a line would go: an empty slot of its set, or else the policy's victim. */
  int victimFor(long line) {
    int start = firstSlot(line);
    int empty = emptySlotFrom(start);
    return empty == ABSENT ? replacement.victim(start) : empty;
  }

  boolean hasRoomFor(long line) {
    return emptySlotFrom(firstSlot(line)) != ABSENT;
  }

  private int emptySlotFrom(int start) {
    for (int slot = start; emptySlots > 0 && slot < start + ways; slot++) {
      if (lines[slot] == EMPTY) {
        return slot;
      }
    }
    return ABSENT;
  }

  void fill(int slot, long line, int lineFlags) {
    emptySlots -= lines[slot] == EMPTY ? 1 : 0;
    lines[slot] = line;
    lastAbsent = EMPTY;
    flags[slot] = (byte) lineFlags;
    if (slot < slotsInSets) {
      guesses[(int) line & (guesses.length - 1)] = slot;
      replacement.filled(slot);
    }
  }

  /** Exchanges what two slots hold, without telling the replacement policy. */
  void swap(int first, int second) {
    long line = lines[first];
    lines[first] = lines[second];
    lines[second] = line;
    byte lineFlags = flags[first];
    flags[first] = flags[second];
    flags[second] = lineFlags;
    lastAbsent = EMPTY;
  }

  /** Orders a set's lines, next victim lowest, where the policy has such an order. */
  long rank(int slot) {
    return slot < slotsInSets ? replacement.rank(slot) : 0;
  }

  void invalidate(int slot) {
    emptySlots += lines[slot] == EMPTY ? 0 : 1;
    lines[slot] = EMPTY;
    flags[slot] = 0;
  }

  /** Leaves the flags stale, so it suits only caches that are never dirty and do not prefetch. */
  void clear() {
    emptySlots = lines.length;
    // Not Arrays.fill: JDK classes carry hooks, which would slow this hot loop.
    for (int slot = 0; slot < lines.length; slot++) {
      lines[slot] = EMPTY;
    }
  }

  long line(int slot) {
    return lines[slot];
  }

  boolean has(int slot, int flag) {
    return (flags[slot] & flag) != 0;
  }

  void set(int slot, int added) {
    flags[slot] = (byte) (flags[slot] | added);
  }

  void unset(int slot, int removed) {
    flags[slot] = (byte) (flags[slot] & ~removed);
  }

  int firstSlot(long line) {
    return (setMask >= 0 ? (int) line & setMask : (int) Long.remainderUnsigned(line, sets)) * ways;
  }
}
