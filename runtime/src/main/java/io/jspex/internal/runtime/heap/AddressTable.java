package io.jspex.internal.runtime.heap;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/**
 * Each object's synthetic address. Objects are held weakly, and dead ones are swept out before the
 * table would grow, so its size follows the live data.
 *
 * <p>Placements are appended to a list, and hashed through an index of numbers. Storing them at
 * random places of one large array would make the collector scan a card for each.
 */
public final class AddressTable {
  /** The most objects that {@link #lookAhead} takes. */
  public static final int LOOK_AHEAD = 256;

  private static final int SMALLEST = 1 << 11;
  private static final int RECENT = 1 << 12;

  private static final int BYTES_FOR_EACH_OBJECT = 80;

  /** The placements that fit in a quarter of the heap. */
  private final long affordable = Runtime.getRuntime().maxMemory() / 4 / BYTES_FOR_EACH_OBJECT;

  private final AddressSpace space;
  private final Layouts layouts;
  private Placement[] placements = new Placement[SMALLEST];
  private int count;
  private int searches;
  private @Nullable IdentityHashes hashes;
  private final int[] ahead = new int[LOOK_AHEAD];

  /** Open addressing: a hash in the high half, a place in the list plus one in the low. */
  private long[] index = new long[2 * SMALLEST];

  /** Entries of the index again, by hash alone; small enough to stay in the host's cache. */
  private final long[] recent = new long[RECENT];

  public AddressTable(AddressSpace space, Layouts layouts) {
    this.space = space;
    this.layouts = layouts;
  }

  /** The table is the first to hash most objects, and from now on does so with these. */
  public void hashWith(IdentityHashes generator) {
    hashes = generator;
  }

  private int hashOf(Object object) {
    return hashes == null ? System.identityHashCode(object) : hashes.of(object);
  }

  /** Null for an object that has no address yet. */
  public @Nullable Placement find(Object object) {
    int hash = hashOf(object);
    Placement placement = match(recent[hash & (RECENT - 1)], object, hash);
    return placement != null ? placement : search(object, hash);
  }

  private @Nullable Placement match(long entry, Object object, int hash) {
    if ((int) (entry >>> Integer.SIZE) != hash || entry == 0) {
      return null;
    }
    Placement placement = placements[(int) entry - 1];
    return placement.refersTo(object) ? placement : null;
  }

  /**
   * Brings into the host's cache what finding these objects will read, if look-ups have been going
   * to the index of late. Each look-up is a chain of misses; taken a step at a time for many
   * objects, the misses overlap.
   */
  public void lookAhead(@Nullable Object[] objects, int from, int to) {
    boolean worthwhile = searches > LOOK_AHEAD / 32;
    searches = 0;
    if (!worthwhile || count == 0) {
      return;
    }
    int found = 0;
    Object previous = null;
    for (int i = from; i < Math.min(to, from + LOOK_AHEAD); i++) {
      Object object = objects[i];
      if (object != null && object != previous) {
        ahead[found++] = System.identityHashCode(object);
        previous = object;
      }
    }
    for (int i = 0; i < found; i++) {
      ahead[i] = Math.max(0, (int) index[ahead[i] & (index.length - 1)] - 1);
    }
    for (int i = 0; i < found; i++) {
      ahead[i] = placements[ahead[i]].hash;
    }
  }

  private @Nullable Placement search(Object object, int hash) {
    searches++;
    int mask = index.length - 1;
    for (int slot = hash & mask; index[slot] != 0; slot = (slot + 1) & mask) {
      Placement placement = match(index[slot], object, hash);
      if (placement != null) {
        recent[hash & (RECENT - 1)] = index[slot];
        return placement;
      }
    }
    return null;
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
    return add(object, object instanceof Class ? space.placeApart(bytes) : space.place(bytes));
  }

  /** Gives an object an address, in place of any that it had. */
  public void put(Object object, long address) {
    Placement known = find(object);
    if (known == null) {
      add(object, address);
    } else {
      known.address = address;
    }
  }

  /** For an object that has no address. */
  public Placement add(Object object, long address) {
    if (count == placements.length) {
      sweep();
    }
    Placement placement = new Placement(object, hashOf(object));
    placement.address = address;
    placements[count] = placement;
    recent[placement.hash & (RECENT - 1)] = insert(index, placement.hash, count);
    count++;
    return placement;
  }

  int capacity() {
    return index.length;
  }

  private static long insert(long[] into, int hash, int place) {
    int slot = hash & (into.length - 1);
    while (into[slot] != 0) {
      slot = (slot + 1) & (into.length - 1);
    }
    into[slot] = (long) hash << Integer.SIZE | (place + 1);
    return into[slot];
  }

  private int capacityForLiveObjects() {
    int live = 0;
    for (Placement placement : placements) {
      live += placement.refersTo(null) ? 0 : 1;
    }
    return Math.max(SMALLEST, 2 * Integer.highestOneBit(live + live / 2));
  }

  /** Changes nothing until the end, since a guest's stack may overflow in here. */
  private void sweep() {
    int capacity = capacityForLiveObjects();
    if (capacity > placements.length && capacity > affordable) {
      // Garbage that has not been collected yet looks alive, and must not use up the guest's heap.
      System.gc();
      capacity = capacityForLiveObjects();
    }
    Placement[] kept = new Placement[capacity];
    long[] rebuilt = new long[2 * capacity];
    int keptCount = 0;
    for (Placement placement : placements) {
      if (!placement.refersTo(null)) {
        insert(rebuilt, placement.hash, keptCount);
        kept[keptCount++] = placement;
      }
    }
    for (int slot = 0; slot < RECENT; slot++) {
      recent[slot] = 0;
    }
    placements = kept;
    index = rebuilt;
    count = keptCount;
  }
}
