package io.jspex.examples.sort;

import java.util.Comparator;

/** Quicksort with a median of three, and insertion for short ranges, as C's {@code qsort}. */
final class Quicksort<T> {
  private static final int SHORT_RANGE = 8;

  private final T[] items;
  private final Comparator<T> order;

  private Quicksort(T[] items, Comparator<T> order) {
    this.items = items;
    this.order = order;
  }

  static <T> void sort(T[] items, Comparator<T> order) {
    new Quicksort<>(items, order).sortRange(0, items.length - 1);
  }

  /** Recurs only into the smaller part, which bounds the stack. */
  private void sortRange(int first, int last) {
    while (last - first >= SHORT_RANGE) {
      int split = partition(first, last);
      if (split - first < last - split) {
        sortRange(first, split);
        first = split + 1;
      } else {
        sortRange(split + 1, last);
        last = split;
      }
    }
    insertEach(first, last);
  }

  /** Returns the last index of the lower part. */
  private int partition(int first, int last) {
    int middle = (first + last) >>> 1;
    putInOrder(first, middle);
    putInOrder(middle, last);
    putInOrder(first, middle);
    T pivot = items[middle];
    int low = first;
    int high = last;
    while (true) {
      do {
        low++;
      } while (order.compare(items[low], pivot) < 0);
      do {
        high--;
      } while (order.compare(items[high], pivot) > 0);
      if (low >= high) {
        return high;
      }
      swap(low, high);
    }
  }

  private void insertEach(int first, int last) {
    for (int next = first + 1; next <= last; next++) {
      T item = items[next];
      int place = next;
      while (place > first && order.compare(items[place - 1], item) > 0) {
        items[place] = items[place - 1];
        place--;
      }
      items[place] = item;
    }
  }

  private void putInOrder(int earlier, int later) {
    if (order.compare(items[earlier], items[later]) > 0) {
      swap(earlier, later);
    }
  }

  private void swap(int i, int j) {
    T item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}
