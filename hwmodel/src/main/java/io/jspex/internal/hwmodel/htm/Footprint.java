package io.jspex.internal.hwmodel.htm;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.conflict.AccessLog;
import io.jspex.internal.hwmodel.memory.MemorySystem;

/** What one attempt has touched: each access, and the distinct lines, which may have to fit. */
final class Footprint {
  private static final int READ = 1;
  private static final int WRITTEN = 2;

  final AccessLog log = new AccessLog();

  /** The first store to each line, by its place in the log. */
  final IntArrayList firstStores = new IntArrayList();

  int linesRead;

  private final HtmSettings settings;
  private final MemorySystem memory;
  private final LongIntHashMap lines = new LongIntHashMap();
  private final int[] linesInSet;

  Footprint(HtmSettings settings, MemorySystem memory) {
    this.settings = settings;
    this.memory = memory;
    linesInSet = new int[settings.l1Sets()];
  }

  /** Whether the L1 can take the address without evicting another line of the attempt's. */
  boolean hasRoomFor(long address) {
    long line = memory.lineOf(address);
    return settings.l1Sets() == HtmSettings.UNBOUNDED
        || linesInSet[setOf(line)] < settings.l1Ways()
        || lines.containsKey(line);
  }

  boolean has(long line) {
    return lines.containsKey(line);
  }

  private int setOf(long line) {
    return (int) (line % settings.l1Sets());
  }

  /** Returns false if the signatures are known to have the access already. */
  boolean add(long address, int size, boolean write, int site) {
    boolean byLine = settings.unitBytes() == memory.lineSize();
    if (!log.add(address, size, write, site, byLine ? memory.lineSize() : 0)) {
      return false;
    }
    long line = memory.lineOf(address);
    int before = lines.get(line);
    int use = write ? WRITTEN : READ;
    if ((before & use) == 0) {
      lines.put(line, before | use);
      if (write) {
        firstStores.add(log.count() - 1);
      } else {
        linesRead++;
      }
    }
    if (before == 0 && settings.l1Sets() != HtmSettings.UNBOUNDED) {
      linesInSet[setOf(line)]++;
    }
    return true;
  }

  void clear() {
    for (int i = 0; i < log.count(); i++) {
      long line = memory.lineOf(log.address(i));
      if (!log.isRepeat(i) && lines.remove(line) != 0 && linesInSet.length > 0) {
        linesInSet[setOf(line)] = 0;
      }
    }
    log.clear();
    firstStores.elementsCount = 0;
    linesRead = 0;
  }
}
