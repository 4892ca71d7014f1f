package io.jspex.internal.hwmodel.value.operands;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.value.Operand;
import java.util.Arrays;

/** One core's entries, which loads find by their own address, and stores by the operand's. */
final class OperandTable {
  static final int ABSENT = -1;

  private static final int OLDEST = 0xffff;

  final int[] counts;
  final int[] ages;

  private final int sets;
  private final int ways;

  /** So large with replacement by COUNT alone that AGE counts for nothing. */
  private final int ageShift;

  /** {@link Operand#NO_INSTRUCTION} in an invalid entry. */
  private final long[] instructions;

  private final long[] addresses;

  // Each datum in its place in its double word, as Operand has them.
  private final long[] masks;
  private final long[] data;

  /** Bits from stores whose value was not reported. The hardware would have had it. */
  private final long[] unreported;

  // Chains of the entries whose operands hash alike.
  private final int[] chains;
  private final int[] next;
  private final int[] previous;

  OperandTable(Settings settings) {
    sets = settings.integer("opc.sets");
    ways = settings.integer("opc.ways");
    ageShift =
        settings.choice("opc.replacement").equals("age")
            ? settings.integer("opc.age_shift")
            : Short.SIZE;
    int entries = sets * ways;
    counts = new int[entries];
    ages = new int[entries];
    instructions = new long[entries];
    addresses = new long[entries];
    masks = new long[entries];
    data = new long[entries];
    unreported = new long[entries];
    next = new int[entries];
    previous = new int[entries];
    chains = new int[4 * Integer.highestOneBit(entries)];
    Arrays.fill(chains, ABSENT);
  }

  private int firstWay(long instruction) {
    return (int) ((instruction >>> 2) % sets) * ways;
  }

  int find(long instruction) {
    int first = firstWay(instruction);
    for (int entry = first; entry < first + ways; entry++) {
      if (instructions[entry] == instruction) {
        return entry;
      }
    }
    return ABSENT;
  }

  /** An invalid entry, or else the lowest way of those with the lowest score. */
  int victimFor(long instruction) {
    int first = firstWay(instruction);
    int victim = first;
    for (int entry = first; entry < first + ways; entry++) {
      if (!isValid(entry)) {
        return entry;
      }
      victim = score(entry) < score(victim) ? entry : victim;
    }
    return victim;
  }

  boolean isValid(int entry) {
    return instructions[entry] != Operand.NO_INSTRUCTION;
  }

  private int score(int entry) {
    return counts[entry] - (ages[entry] >> ageShift);
  }

  void allocate(int entry, Operand load, int count) {
    overwrite(entry, load);
    instructions[entry] = load.instruction;
    counts[entry] = count;
    ages[entry] = 0;
  }

  boolean hasAddress(int entry, Operand load) {
    return addresses[entry] == load.address;
  }

  boolean hasDatum(int entry, Operand load) {
    return ((data[entry] ^ load.placedBits()) & masks[entry] & ~unreported[entry]) == 0;
  }

  void overwrite(int entry, Operand load) {
    if (!isValid(entry) || addresses[entry] >>> 3 != load.doubleWord()) {
      rechain(entry, chainOf(load.doubleWord()));
    }
    addresses[entry] = load.address;
    masks[entry] = load.mask();
    data[entry] = load.placedBits();
    unreported[entry] = 0;
  }

  private void rechain(int entry, int chain) {
    if (isValid(entry)) {
      if (previous[entry] == ABSENT) {
        chains[chainOf(addresses[entry] >>> 3)] = next[entry];
      } else {
        next[previous[entry]] = next[entry];
      }
      if (next[entry] != ABSENT) {
        previous[next[entry]] = previous[entry];
      }
    }
    next[entry] = chains[chain];
    previous[entry] = ABSENT;
    if (chains[chain] != ABSENT) {
      previous[chains[chain]] = entry;
    }
    chains[chain] = entry;
  }

  private int chainOf(long doubleWord) {
    return BitMixer.mixPhi(doubleWord) & (chains.length - 1);
  }

  /** Writes a store into every entry whose operand it touches, and returns how many those are. */
  int update(Operand store) {
    long doubleWord = store.doubleWord();
    int updated = 0;
    for (int entry = chains[chainOf(doubleWord)]; entry != ABSENT; entry = next[entry]) {
      long common = addresses[entry] >>> 3 == doubleWord ? masks[entry] & store.mask() : 0;
      if (common != 0) {
        data[entry] = (data[entry] & ~common) | (store.placedBits() & common);
        unreported[entry] = (unreported[entry] & ~common) | (store.hasValue ? 0 : common);
        updated++;
      }
    }
    return updated;
  }

  /** After a right prediction. */
  void ageOthers(int entry) {
    int first = entry - entry % ways;
    for (int other = first; other < first + ways; other++) {
      ages[other] += ages[other] < OLDEST ? 1 : 0;
    }
    ages[entry] = 0;
  }
}
