package io.jspex.internal.hwmodel.limits;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.ObjectArrayList;

/**
 * The last store to each byte. A word has a list of at most eight stores, each with a mask of the
 * bytes that still hold its value. A store whose mask is empty makes room for the word's next one.
 */
final class LastStores {
  static final int NONE = -1;

  private final LongIntHashMap firstOfWord = new LongIntHashMap();
  private final IntArrayList nexts = new IntArrayList();
  private final ByteArrayList masks = new ByteArrayList();
  private final LongArrayList times = new LongArrayList();
  private final ObjectArrayList<Producer> producers = new ObjectArrayList<>();

  void put(long word, int bytes, Producer producer, long time) {
    int first = first(word);
    int spare = NONE;
    for (int store = first; store != NONE; store = next(store)) {
      masks.set(store, (byte) (masks.get(store) & ~bytes));
      if (masks.get(store) == 0) {
        spare = store;
      }
    }
    if (spare == NONE) {
      firstOfWord.put(word, nexts.size());
      nexts.add(first);
      masks.add((byte) bytes);
      times.add(time);
      producers.add(producer);
    } else {
      masks.set(spare, (byte) bytes);
      times.set(spare, time);
      producers.set(spare, producer);
    }
  }

  int first(long word) {
    return firstOfWord.getOrDefault(word, NONE);
  }

  int next(int store) {
    return nexts.get(store);
  }

  /** Whether any of these bytes of its word still holds the store's value. */
  boolean covers(int store, int bytes) {
    return (masks.get(store) & bytes) != 0;
  }

  Producer producer(int store) {
    return producers.get(store);
  }

  /** When it ended, in the schedule with forwarding. */
  long time(int store) {
    return times.get(store);
  }
}
