package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.Words;
import io.jspex.internal.hwmodel.ops.Op;

/** What timing needs of one attempt. A step is an access or the end, and the work before it. */
final class Trace {
  /** The site of the last step, which comes after all others. */
  static final int END = Integer.MAX_VALUE;

  private static final int SIZE = 0xff;
  private static final int STORE = 0x100;
  private static final int SHARED = 0x200;
  private static final int GLOBAL = 0x400;

  /** The step that {@link Lockstep} takes next. */
  int cursor;

  long instructions;
  int allocations;

  private final LongArrayList work = new LongArrayList();
  private final LongArrayList addresses = new LongArrayList();
  private final IntArrayList sites = new IntArrayList();
  private final IntArrayList flags = new IntArrayList();

  void clear() {
    truncate(0);
    cursor = 0;
    allocations = 0;
  }

  void truncate(int steps) {
    for (int step = steps; step < steps(); step++) {
      instructions -= work.get(step);
    }
    work.elementsCount = steps;
    addresses.elementsCount = steps;
    sites.elementsCount = steps;
    flags.elementsCount = steps;
  }

  void copy(Trace other) {
    clear();
    for (int step = 0; step < other.steps(); step++) {
      add(other.work(step), other.site(step), other.address(step), other.flags.get(step));
    }
    allocations = other.allocations;
  }

  void addAccess(long before, Attempt attempt) {
    int kind = attempt.op() == Op.STORE ? STORE : 0;
    int place = attempt.iteration().isPrivate() ? 0 : SHARED | GLOBAL;
    add(before, attempt.site(), attempt.address(), attempt.size() | kind | place);
  }

  void addEnd(long before) {
    add(before, END, 0, 0);
  }

  private void add(long before, int site, long address, int kind) {
    instructions += before;
    work.add(before);
    sites.add(site);
    addresses.add(address);
    flags.add(kind);
  }

  /** The last step's data lies in a register or in the multiprocessor's own memory. */
  void keepOnChip() {
    flags.set(steps() - 1, flags.get(steps() - 1) & ~GLOBAL);
  }

  int steps() {
    return sites.size();
  }

  long work(int step) {
    return work.get(step);
  }

  int site(int step) {
    return sites.get(step);
  }

  long address(int step) {
    return addresses.get(step);
  }

  int size(int step) {
    return flags.get(step) & SIZE;
  }

  long word(int step) {
    return Words.wordOf(address(step));
  }

  int mask(int step) {
    return Words.maskOf(address(step), size(step));
  }

  boolean isStore(int step) {
    return (flags.get(step) & STORE) != 0;
  }

  /** Whether other iterations can reach its data. */
  boolean isShared(int step) {
    return (flags.get(step) & SHARED) != 0;
  }

  /** Whether it goes to the GPU's main memory. */
  boolean isGlobal(int step) {
    return (flags.get(step) & GLOBAL) != 0;
  }

  /** The first store to, or load of, any of these bytes. There must be one. */
  int find(long word, int mask, boolean store) {
    for (int step = 0; step < steps(); step++) {
      if (isShared(step)
          && isStore(step) == store
          && word(step) == word
          && (mask(step) & mask) != 0) {
        return step;
      }
    }
    throw new IllegalStateException("a table names an access that its thread has not made");
  }
}
