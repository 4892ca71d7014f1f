package io.jspex.internal.hwmodel.conflict;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;

/**
 * The read and write signatures of a group of attempts. As in Figure 8 of the Swarm paper they are
 * stored in columns, so that one word for each way checks 64 attempts. With exact sets, a match in
 * the Bloom filters is confirmed against the units that the attempt really touched. A <em>unit</em>
 * is an address divided by the granularity of conflicts: a line, or a word.
 *
 * @param <A> an attempt
 */
public final class Signatures<A> {
  private static final int READ = 1;
  private static final int WRITTEN = 2;

  /** Takes the attempts that a check finds. */
  public interface Matches<A> {
    void add(A attempt);
  }

  private final H3Hash hash;
  private final int bits;
  private final int unitShift;
  private final boolean exact;
  private final ObjectArrayList<Bank> banks = new ObjectArrayList<>();

  /** The signatures of 64 attempts. */
  private final class Bank {
    final long[] reads = new long[bits];
    final long[] writes = new long[bits];
    final ObjectArrayList<A> owners = new ObjectArrayList<>(Long.SIZE);
    final LongIntHashMap[] exactUnits = new LongIntHashMap[exact ? Long.SIZE : 0];
    long used;

    Bank() {
      owners.resize(Long.SIZE);
    }
  }

  public Signatures(H3Hash hash, int bits, int unitBytes, boolean exact) {
    this.hash = hash;
    this.bits = bits;
    this.exact = exact;
    unitShift = Integer.numberOfTrailingZeros(unitBytes);
  }

  /** Returns the attempt's column. */
  public int open(A attempt) {
    int index = 0;
    while (index < banks.size() && banks.get(index).used == -1L) {
      index++;
    }
    if (index == banks.size()) {
      banks.add(new Bank());
    }
    Bank bank = banks.get(index);
    int place = Long.numberOfTrailingZeros(~bank.used);
    bank.used |= 1L << place;
    bank.owners.set(place, attempt);
    if (exact && bank.exactUnits[place] == null) {
      bank.exactUnits[place] = new LongIntHashMap();
    }
    return index * Long.SIZE + place;
  }

  public void add(int column, long address, int size, boolean write) {
    Bank bank = banks.get(column / Long.SIZE);
    long[] filters = write ? bank.writes : bank.reads;
    for (long unit = address >>> unitShift; unit <= (address + size - 1) >>> unitShift; unit++) {
      for (int position : hash.positionsOf(unit)) {
        filters[position] |= 1L << column;
      }
      if (exact) {
        LongIntHashMap units = bank.exactUnits[column % Long.SIZE];
        units.put(unit, units.get(unit) | (write ? WRITTEN : READ));
      }
    }
  }

  /** Frees a column, given the accesses that were added to it. */
  public void close(int column, AccessLog log) {
    Bank bank = banks.get(column / Long.SIZE);
    long others = ~(1L << column);
    bank.used &= others;
    for (int i = 0; i < log.count(); i++) {
      if (log.isRepeat(i)) {
        continue;
      }
      long[] filters = log.isWrite(i) ? bank.writes : bank.reads;
      long last = (log.address(i) + log.size(i) - 1) >>> unitShift;
      for (long unit = log.address(i) >>> unitShift; unit <= last; unit++) {
        for (int position : hash.positionsOf(unit)) {
          filters[position] &= others;
        }
        if (exact) {
          bank.exactUnits[column % Long.SIZE].remove(unit);
        }
      }
    }
  }

  /** Adds the attempts that may have written the unit or, for a write, read it. */
  public void collectMatches(long unit, boolean write, Matches<A> matches) {
    collect(unit, write, exact, matches);
  }

  /** The same by the Bloom filters alone, even where there are exact sets. */
  public void collectFilterMatches(long unit, boolean write, Matches<A> matches) {
    collect(unit, write, false, matches);
  }

  private void collect(long unit, boolean write, boolean confirm, Matches<A> matches) {
    for (int index = 0; index < banks.size(); index++) {
      Bank bank = banks.get(index);
      for (long rest = match(bank, unit, write, confirm); rest != 0; rest &= rest - 1) {
        matches.add(bank.owners.get(Long.numberOfTrailingZeros(rest)));
      }
    }
  }

  public boolean mayHaveTouched(long unit) {
    for (int index = 0; index < banks.size(); index++) {
      if (match(banks.get(index), unit, true, exact) != 0) {
        return true;
      }
    }
    return false;
  }

  private long match(Bank bank, long unit, boolean withReads, boolean confirm) {
    int[] positions = hash.positionsOf(unit);
    long matched = allSet(bank.writes, positions, bank.used);
    if (withReads) {
      matched |= allSet(bank.reads, positions, bank.used);
    }
    for (long rest = confirm ? matched : 0; rest != 0; rest &= rest - 1) {
      int touched = bank.exactUnits[Long.numberOfTrailingZeros(rest)].get(unit);
      if ((touched & (withReads ? READ | WRITTEN : WRITTEN)) == 0) {
        matched &= ~Long.lowestOneBit(rest);
      }
    }
    return matched;
  }

  private static long allSet(long[] filters, int[] positions, long candidates) {
    long matched = candidates;
    for (int way = 0; way < positions.length && matched != 0; way++) {
      matched &= filters[positions[way]];
    }
    return matched;
  }
}
