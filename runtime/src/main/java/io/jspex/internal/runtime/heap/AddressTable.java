package io.jspex.internal.runtime.heap;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Each object's synthetic address. Objects are held weakly, and dead ones are swept out before the
 * table would grow, so its size follows the live data.
 */
public final class AddressTable {
  private static final int SMALLEST = 1 << 12;

  private static final class Entry extends WeakReference<Object> {
    final int hash;
    long address;

    Entry(Object object, int hash, long address) {
      super(object);
      this.hash = hash;
      this.address = address;
    }
  }

  private final AddressSpace space;
  private final Layouts layouts;
  private @Nullable Entry[] entries = new Entry[SMALLEST];
  private int count;

  public AddressTable(AddressSpace space, Layouts layouts) {
    this.space = space;
    this.layouts = layouts;
  }

  /** An object that has no address yet gets the next free one. */
  public long addressOf(Object object) {
    int hash = System.identityHashCode(object);
    int slot = slotOf(object, hash);
    Entry entry = entries[slot];
    if (entry != null) {
      return entry.address;
    }
    long bytes = layouts.sizeOf(object);
    // In HotSpot, statics lie inside the Class object, far from most data.
    long address = object instanceof Class ? space.placeApart(bytes) : space.place(bytes);
    insert(slot, new Entry(object, hash, address));
    return address;
  }

  public void put(Object object, long address) {
    int hash = System.identityHashCode(object);
    int slot = slotOf(object, hash);
    Entry entry = entries[slot];
    if (entry == null) {
      insert(slot, new Entry(object, hash, address));
    } else {
      entry.address = address;
    }
  }

  int capacity() {
    return entries.length;
  }

  private int slotOf(Object object, int hash) {
    int mask = entries.length - 1;
    int slot = hash & mask;
    for (Entry entry = entries[slot]; entry != null; entry = entries[slot]) {
      if (entry.hash == hash && entry.refersTo(object)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void insert(int slot, Entry entry) {
    entries[slot] = entry;
    if (++count > entries.length / 2) {
      rebuild();
    }
  }

  private void rebuild() {
    int live = 0;
    for (Entry entry : entries) {
      live += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    @Nullable Entry[] rebuilt = new Entry[Math.max(SMALLEST, Integer.highestOneBit(3 * live) * 2)];
    int mask = rebuilt.length - 1;
    for (Entry entry : entries) {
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
