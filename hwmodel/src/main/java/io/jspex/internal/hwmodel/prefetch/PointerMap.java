package io.jspex.internal.hwmodel.prefetch;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.LongConsumer;

/**
 * The references in the heap, as the program's loads and stores have shown them. A reference that
 * was only copied in bulk is unknown until it is loaded.
 *
 * <p>Addresses are never reused, so the map would grow with garbage. It therefore has two
 * generations, and forgets the old one whenever the young one is full.
 */
public final class PointerMap {
  private static final int BLOCK_SHIFT = 6;
  private static final int REFERENCE_SHIFT = 2;
  private static final int SLOTS = 1 << (BLOCK_SHIFT - REFERENCE_SHIFT);

  private static final class Generation {
    /** For each block, one more than the place of its first slot. */
    final LongIntHashMap places = new LongIntHashMap();

    final LongArrayList targets = new LongArrayList();

    int add(long block) {
      int place = targets.size();
      targets.resize(place + SLOTS);
      places.put(block, place + 1);
      return place;
    }
  }

  private final long mostBlocks;
  private Generation young = new Generation();
  private Generation old = new Generation();
  private boolean forgot;

  /** Remembers at least the latest {@code bytes} of the heap to have references used. */
  public PointerMap(long bytes) {
    mostBlocks = bytes >>> BLOCK_SHIFT;
  }

  /** The slot at {@code address} refers to {@code target}, or with 0 to nothing. */
  public void put(long address, long target) {
    long block = address >>> BLOCK_SHIFT;
    int place = young.places.get(block) - 1;
    if (place < 0) {
      if (target == 0 && !old.places.containsKey(block)) {
        return;
      }
      place = renew(block);
    }
    young.targets.buffer[place + slotOf(address)] = target;
  }

  private int renew(long block) {
    if (young.places.size() >= mostBlocks) {
      forgot |= !old.places.isEmpty();
      Generation emptied = old;
      emptied.places.clear();
      emptied.targets.clear();
      old = young;
      young = emptied;
    }
    int place = young.add(block);
    int before = old.places.get(block) - 1;
    for (int slot = 0; before >= 0 && slot < SLOTS; slot++) {
      young.targets.buffer[place + slot] = old.targets.buffer[before + slot];
    }
    return place;
  }

  private static int slotOf(long address) {
    return (int) (address >>> REFERENCE_SHIFT) & (SLOTS - 1);
  }

  /** Gives the target of each reference in an aligned range. */
  void forEachIn(long address, int bytes, LongConsumer action) {
    int step = bytes < 1 << BLOCK_SHIFT ? bytes : 1 << BLOCK_SHIFT;
    for (long start = address; start - address < bytes; start += step) {
      long block = start >>> BLOCK_SHIFT;
      Generation holder = young.places.containsKey(block) ? young : old;
      int place = holder.places.get(block) - 1;
      for (int slot = 0; place >= 0 && slot < step >> REFERENCE_SHIFT; slot++) {
        long target = holder.targets.buffer[place + slotOf(start) + slot];
        if (target != 0) {
          action.accept(target);
        }
      }
    }
  }

  /** Whether it has ever had to let go of a generation. */
  public boolean hasForgotten() {
    return forgot;
  }
}
