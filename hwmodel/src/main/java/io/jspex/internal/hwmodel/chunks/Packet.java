package io.jspex.internal.hwmodel.chunks;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;

/**
 * What a commit broadcasts. Merging keeps a chunk's last store to each address. Silent-store
 * removal then drops one that writes back what the chunk loaded there from outside itself; that
 * load is snooped until the commit, so memory still has the value.
 */
final class Packet {
  final AccessList stores = new AccessList();

  /** For each distinct line, the first of its stores. */
  final IntArrayList lines = new IntArrayList();

  int addresses;
  int merged;
  int silent;

  private final ChunkMachine machine;
  private final LongIntHashMap lastStores = new LongIntHashMap();
  private final LongHashSet seenLines = new LongHashSet();

  Packet(ChunkMachine machine) {
    this.machine = machine;
  }

  void clear() {
    stores.clear();
    lines.elementsCount = 0;
    addresses = 0;
    merged = 0;
    silent = 0;
  }

  /** Of one store outside speculation. */
  void fill(long address, int bytes, int site) {
    clear();
    lines.add(stores.add(address, bytes, site, 0, null));
  }

  void fill(Chunk chunk) {
    clear();
    AccessList queued = chunk.stores;
    if (queued.size == 0) {
      return;
    }
    for (int i = 0; i < queued.size; i++) {
      lastStores.put(queued.addresses[i], i);
    }
    boolean merges = machine.settings.mergesStores();
    merged = merges ? queued.size - lastStores.size() : 0;
    if (machine.settings.removesSilentStores()) {
      removeSilentStores(chunk.loads, queued);
    }
    addresses = lastStores.size();
    for (int i = 0; i < queued.size; i++) {
      if (!merges || lastStores.getOrDefault(queued.addresses[i], -1) == i) {
        int index = stores.add(queued.addresses[i], queued.bytes[i], queued.sites[i], 0, null);
        if (seenLines.add(machine.chip.memory.lineOf(queued.addresses[i]))) {
          lines.add(index);
        }
      }
    }
    for (int i = 0; i < queued.size; i++) {
      lastStores.remove(queued.addresses[i]);
      seenLines.remove(machine.chip.memory.lineOf(queued.addresses[i]));
    }
  }

  private void removeSilentStores(AccessList loads, AccessList queued) {
    for (int i = 0; i < loads.size; i++) {
      int store = lastStores.getOrDefault(loads.addresses[i], -1);
      if (store >= 0
          && (loads.flags[i] & AccessList.OWN_VALUE) == 0
          && loads.values[i] == queued.values[store]
          && loads.references[i] == queued.references[store]) {
        lastStores.remove(loads.addresses[i]);
        silent++;
      }
    }
  }
}
