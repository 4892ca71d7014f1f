package io.jspex.examples.collect;

import java.util.Arrays;

/** A binary heap of int values by long key. Equal keys leave in no particular order. */
public final class MinHeap {
  private long[] keys = new long[1024];
  private int[] values = new int[1024];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  /** The lowest key of a heap that is not empty. */
  public long minKey() {
    return keys[0];
  }

  public void add(long key, int value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    siftUp(size++, key, value);
  }

  /** Removes an entry with the lowest key, and returns its value. */
  public int removeMin() {
    long[] heapKeys = keys;
    int[] heapValues = values;
    int removed = heapValues[0];
    int last = --size;
    // The last entry nearly always belongs near the leaves: sink the hole first, then let it rise.
    int hole = 0;
    for (int child = 1; child < last; child = 2 * hole + 1) {
      if (heapKeys[child + 1] < heapKeys[child] && child + 1 < last) {
        child++;
      }
      heapKeys[hole] = heapKeys[child];
      heapValues[hole] = heapValues[child];
      hole = child;
    }
    siftUp(hole, heapKeys[last], heapValues[last]);
    return removed;
  }

  private void siftUp(int start, long key, int value) {
    long[] heapKeys = keys;
    int[] heapValues = values;
    int hole = start;
    while (hole > 0) {
      int parent = (hole - 1) >> 1;
      long parentKey = heapKeys[parent];
      if (parentKey <= key) {
        break;
      }
      heapKeys[hole] = parentKey;
      heapValues[hole] = heapValues[parent];
      hole = parent;
    }
    heapKeys[hole] = key;
    heapValues[hole] = value;
  }
}
