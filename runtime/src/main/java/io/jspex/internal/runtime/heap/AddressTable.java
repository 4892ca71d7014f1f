package io.jspex.internal.runtime.heap;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/**
 * Each object's synthetic address. Objects are held weakly, and dead ones are swept out before the
 * table would grow, so its size follows the live data.
 */
public final class AddressTable {
  private static final int SMALLEST = 1 << 12;

  private final AddressSpace space;
  private final Layouts layouts;
  private @Nullable Placement[] entries = new Placement[SMALLEST];
  private int count;

  public AddressTable(AddressSpace space, Layouts layouts) {
    this.space = space;
    this.layouts = layouts;
  }

  /** Null for an object that has no address yet. */
  public @Nullable Placement find(Object object) {
    return entries[slotOf(object, System.identityHashCode(object))];
  }

  public long addressOf(Object object) {
    return placementOf(object).address;
  }

  /** An object that has no address yet gets the next free one. */
  public Placement placementOf(Object object) {
    Placement known = find(object);
    if (known != null) {
      return known;
    }
    long bytes = layouts.sizeOf(object);
    // In HotSpot, statics lie inside the Class object, far from most data.
    return put(object, object instanceof Class ? space.placeApart(bytes) : space.place(bytes));
  }

  public Placement put(Object object, long address) {
    int hash = System.identityHashCode(object);
    int slot = slotOf(object, hash);
    Placement entry = entries[slot];
    if (entry == null) {
      entry = new Placement(object, hash);
      insert(slot, entry);
    }
    entry.address = address;
    return entry;
  }

  int capacity() {
    return entries.length;
  }

  private int slotOf(Object object, int hash) {
    int mask = entries.length - 1;
    int slot = hash & mask;
    for (Placement entry = entries[slot]; entry != null; entry = entries[slot]) {
      if (entry.hash == hash && entry.refersTo(object)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void insert(int slot, Placement entry) {
    entries[slot] = entry;
    if (++count > entries.length / 2) {
      rebuild();
    }
  }

  private void rebuild() {
    int live = 0;
    for (Placement entry : entries) {
      live += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    @Nullable Placement[] rebuilt =
        new Placement[Math.max(SMALLEST, Integer.highestOneBit(3 * live) * 2)];
    int mask = rebuilt.length - 1;
    for (Placement entry : entries) {
      if (entry != null && !entry.refersTo(null)) {
        int slot = entry.hash & mask;
        while (rebuilt[slot] != null) {
          slot = (slot + 1) & mask;
        }
        rebuilt[slot] = entry;
      }
    }
    entries = rebuilt;
    count = live;
  }
}
