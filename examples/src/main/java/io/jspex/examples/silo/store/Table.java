package io.jspex.examples.silo.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A B+ tree of rows, with no synchronisation; threads use it through a {@link SharedCursor}. Full
 * nodes are split on the way down, and nodes are never merged.
 */
public final class Table {
  public static final int MAX_WIDTH = 6;

  /** Keys are not negative, and have at most this many bits. */
  private static final int KEY_BITS = 48;

  public final int width;
  final Node root = Node.newRoot();
  private final long firstRank;
  private final int neighbourBits;

  /**
   * Makes an empty table.
   *
   * @param id is unique in the database, and below 2^15
   * @param neighbourBits keys that differ only in this many low bits get the same hint
   */
  public Table(int id, int width, int neighbourBits) {
    this.width = width;
    this.firstRank = (long) id << KEY_BITS;
    this.neighbourBits = neighbourBits;
  }

  /** A row's place in one order of the whole database. */
  public long rank(long key) {
    return firstRank + key;
  }

  public long hint(long key) {
    return firstRank + (key >>> neighbourBits);
  }

  /** The row, which may be absent. If there is none, the log is told of the leaf that lacks it. */
  public @Nullable Row find(long key, @Nullable ReadLog log) {
    Node leaf = leafFor(key);
    Row row = leaf.rowAt(leaf.floor(key), key);
    if (log != null) {
      log.willRead(row == null ? leaf : row);
    }
    return row;
  }

  /** The row, which is absent if it had to be added. */
  public Row findOrAdd(long key) {
    if (root.isFull()) {
      root.pushDown();
    }
    Node node = root;
    while (!node.isLeaf) {
      int index = node.floor(key);
      Node child = node.child(index);
      if (child.isFull()) {
        node.splitChild(index);
      } else {
        node = child;
      }
    }
    int index = node.floor(key);
    Row row = node.rowAt(index, key);
    return row != null ? row : node.addRowAt(index + 1, key, width);
  }

  /** The first present row with a key from {@code from} to {@code to}, inclusive. */
  public @Nullable Row first(long from, long to, @Nullable ReadLog log) {
    return scan(leafFor(from), from, to, log);
  }

  static @Nullable Row scan(Node start, long from, long to, @Nullable ReadLog log) {
    for (Node leaf = start; leaf != null; leaf = leaf.next) {
      if (log != null) {
        log.willRead(leaf);
      }
      for (int i = leaf.floor(from - 1) + 1; i < leaf.size; i++) {
        Row row = (Row) leaf.entries[i];
        // Only a thread that races with an insert sees null, and its validation will fail.
        if (row == null || row.key > to) {
          return null;
        }
        if (log != null) {
          log.willRead(row);
        }
        if (row.present) {
          return row;
        }
      }
    }
    return null;
  }

  private Node leafFor(long key) {
    Node node = root;
    while (!node.isLeaf) {
      node = node.child(node.floor(key));
    }
    return node;
  }

  /** Adds or overwrites a row, outside any transaction. */
  public void load(long key, long... values) {
    findOrAdd(key).install(values, width, true);
  }

  public boolean contains(long key) {
    Row row = find(key, null);
    return row != null && row.present;
  }

  /** The present rows, by rising key. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Node leaf = leafFor(0); leaf != null; leaf = leaf.next) {
      for (int i = 0; i < leaf.size; i++) {
        Row row = (Row) leaf.entries[i];
        if (row.present) {
          rows.add(row);
        }
      }
    }
    return rows;
  }
}
