package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.runtime.heap.ValueType;

/**
 * What one attempt's tracked blocks held when it first loaded from them. Addresses do not map back
 * to objects, so a location is copied only when the attempt loads it or another thread is about to
 * store to it. The copies are in the heap only while the attempt's body runs.
 */
final class Snapshot {
  private static final int NONE = -1;

  private final Snapshots all;
  private final LongArrayList lines = new LongArrayList();
  private final LongHashSet lineSet = new LongHashSet();

  /** Where copies overlap, the older is right. */
  private final OpLog copies = new OpLog();

  /** The copies of each aligned word of 8 bytes form a chain, from the newest. */
  private final LongIntHashMap newestInWord = new LongIntHashMap();

  private final IntArrayList older = new IntArrayList();

  /** What the heap held where a copy is standing in. */
  private final OpLog displaced = new OpLog();

  Snapshot(Snapshots all) {
    this.all = all;
  }

  void track(long address) {
    long line = all.lineOf(address);
    if (lineSet.add(line)) {
      all.add(this, line, lines.isEmpty());
      lines.add(line);
    }
  }

  boolean tracks(long line) {
    return lineSet.contains(line);
  }

  void preserve(Object base, long realOffset, ValueType type, long address) {
    int newest = newestInWord.getOrDefault(address / Long.BYTES, NONE);
    for (int copy = newest; copy != NONE; copy = older.get(copy)) {
      if (copies.address(copy) == address && copies.type(copy) == type) {
        return;
      }
    }
    copies.addCaptured(base, realOffset, type);
    copies.setAddress(copies.count - 1, address);
    older.add(newest);
    newestInWord.put(address / Long.BYTES, copies.count - 1);
  }

  /** Makes the heap show the snapshot, until {@link #hide}. */
  void show() {
    for (int copy = copies.count - 1; copy >= 0; copy--) {
      show(copy);
    }
  }

  /** The same, for one address. */
  void showAt(long address) {
    int newest = newestInWord.getOrDefault(address / Long.BYTES, NONE);
    for (int copy = newest; copy != NONE; copy = older.get(copy)) {
      show(copy);
    }
  }

  private void show(int copy) {
    Object base = copies.subject(copy);
    if (!copies.isHeldBy(copy, base)) {
      displaced.addCaptured(base, copies.realOffset(copy), copies.type(copy));
      copies.writeTo(copy, base);
    }
  }

  void hide() {
    for (int entry = displaced.count - 1; entry >= 0; entry--) {
      displaced.writeTo(entry, displaced.subject(entry));
    }
    displaced.truncate(0);
  }

  void clear() {
    if (lines.isEmpty()) {
      return;
    }
    all.remove(this, lines);
    for (int i = 0; i < lines.size(); i++) {
      lineSet.remove(lines.get(i));
    }
    for (int copy = 0; copy < copies.count; copy++) {
      newestInWord.remove(copies.address(copy) / Long.BYTES);
    }
    lines.elementsCount = 0;
    older.elementsCount = 0;
    copies.truncate(0);
  }
}
