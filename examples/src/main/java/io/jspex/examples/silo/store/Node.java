package io.jspex.examples.silo.store;

import org.jspecify.annotations.Nullable;

/** A node of a B+ tree. Each key is that of a row, or the lowest that a child may hold. */
final class Node extends Versioned {
  private static final int CAPACITY = 16;

  final boolean isLeaf;
  final long[] keys = new long[CAPACITY];
  final Versioned[] entries = new Versioned[CAPACITY];
  int size;
  @Nullable Node next;

  private Node(boolean isLeaf) {
    this.isLeaf = isLeaf;
  }

  /** The root is never a leaf and never replaced, so no pointer to it needs guarding. */
  static Node newRoot() {
    Node root = new Node(false);
    root.insertAt(0, Long.MIN_VALUE, new Node(true));
    return root;
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  /** The index of the last key that is at most {@code key}, or -1. */
  int floor(long key) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] <= key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  Node child(int index) {
    return (Node) entries[index];
  }

  @Nullable Row rowAt(int index, long key) {
    return index >= 0 && keys[index] == key ? (Row) entries[index] : null;
  }

  Row addRowAt(int index, long key, int width) {
    Row row = new Row(key, width);
    insertAt(index, key, row);
    return row;
  }

  void splitChild(int index) {
    Node left = child(index);
    Node right = left.moveOut(CAPACITY / 2);
    right.next = left.next;
    left.next = right;
    insertAt(index + 1, right.keys[0], right);
  }

  /** Makes room in the root by adding a level below it. */
  void pushDown() {
    insertAt(0, Long.MIN_VALUE, moveOut(0));
  }

  private Node moveOut(int from) {
    Node moved = new Node(isLeaf);
    moved.size = size - from;
    System.arraycopy(keys, from, moved.keys, 0, moved.size);
    System.arraycopy(entries, from, moved.entries, 0, moved.size);
    size = from;
    markChanged();
    return moved;
  }

  private void insertAt(int index, long key, Versioned entry) {
    for (int i = size; i > index; i--) {
      keys[i] = keys[i - 1];
      entries[i] = entries[i - 1];
    }
    keys[index] = key;
    entries[index] = entry;
    size++;
    markChanged();
  }
}
