package io.jspex.internal.hwmodel.swarm;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.memory.MemorySystem;

/**
 * The read and write signatures of one tile's attempts. As in the paper's Figure 8 they are stored
 * in columns, so that one word for each way checks 64 attempts. With exact sets, a match in the
 * Bloom filters is confirmed against the lines that the attempt really touched.
 */
final class Signatures {
  private static final int READ = 1;
  private static final int WRITTEN = 2;

  private final H3Hash hash;
  private final MemorySystem memory;
  private final int bits;
  private final boolean exact;
  private final ObjectArrayList<Bank> banks = new ObjectArrayList<>();

  /** The signatures of 64 attempts. */
  private final class Bank {
    final long[] reads = new long[bits];
    final long[] writes = new long[bits];
    final Attempt[] owners = new Attempt[Long.SIZE];
    final LongIntHashMap[] exactLines = new LongIntHashMap[exact ? Long.SIZE : 0];
    long used;
  }

  Signatures(SwarmSettings settings, H3Hash hash, MemorySystem memory) {
    this.hash = hash;
    this.memory = memory;
    bits = settings.signatureBits();
    exact = settings.exactSets();
  }

  void open(Attempt attempt) {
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
    bank.owners[place] = attempt;
    if (exact && bank.exactLines[place] == null) {
      bank.exactLines[place] = new LongIntHashMap();
    }
    attempt.column = index * Long.SIZE + place;
  }

  void add(Attempt attempt, long line, boolean write) {
    Bank bank = banks.get(attempt.column / Long.SIZE);
    long[] filters = write ? bank.writes : bank.reads;
    for (int position : hash.positionsOf(line)) {
      filters[position] |= 1L << attempt.column;
    }
    if (exact) {
      LongIntHashMap lines = bank.exactLines[attempt.column % Long.SIZE];
      lines.put(line, lines.get(line) | (write ? WRITTEN : READ));
    }
  }

  void close(Attempt attempt) {
    Bank bank = banks.get(attempt.column / Long.SIZE);
    long others = ~(1L << attempt.column);
    bank.used &= others;
    AccessLog log = attempt.log;
    for (int i = 0; i < log.count(); i++) {
      if (log.isRepeat(i)) {
        continue;
      }
      long[] filters = log.isWrite(i) ? bank.writes : bank.reads;
      long line = memory.lineOf(log.address(i));
      for (int position : hash.positionsOf(line)) {
        filters[position] &= others;
      }
      if (exact) {
        bank.exactLines[attempt.column % Long.SIZE].remove(line);
      }
    }
  }

  /** Adds the attempts that may have written the line or, for a write, read it. */
  void collectMatches(long line, boolean write, AttemptBatch matches) {
    for (int index = 0; index < banks.size(); index++) {
      Bank bank = banks.get(index);
      for (long rest = match(bank, line, write); rest != 0; rest &= rest - 1) {
        matches.add(bank.owners[Long.numberOfTrailingZeros(rest)]);
      }
    }
  }

  boolean mayHaveTouched(long line) {
    for (int index = 0; index < banks.size(); index++) {
      if (match(banks.get(index), line, true) != 0) {
        return true;
      }
    }
    return false;
  }

  private long match(Bank bank, long line, boolean withReads) {
    int[] positions = hash.positionsOf(line);
    long matched = allSet(bank.writes, positions, bank.used);
    if (withReads) {
      matched |= allSet(bank.reads, positions, bank.used);
    }
    for (long rest = exact ? matched : 0; rest != 0; rest &= rest - 1) {
      int touched = bank.exactLines[Long.numberOfTrailingZeros(rest)].get(line);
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
