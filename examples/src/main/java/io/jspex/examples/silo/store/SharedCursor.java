package io.jspex.examples.silo.store;

import org.jspecify.annotations.Nullable;

/**
 * One thread's way into tables that other threads change, by optimistic lock coupling: a reader
 * writes nothing shared, and starts again if a node changed under it. A writer locks a leaf, or a
 * node and its parent to split it.
 */
public final class SharedCursor {
  /** The leaf that the last operation reached, and its version then. */
  private Node leaf = Node.newRoot().child(0);

  private int leafVersion;

  public Versioned leaf() {
    return leaf;
  }

  public int leafVersion() {
    return leafVersion;
  }

  /** As {@link Table#find}. */
  public @Nullable Row find(Table table, long key) {
    while (true) {
      if (descend(table.root, key, false)) {
        Row row = leaf.rowAt(leaf.floor(key), key);
        if (leaf.isStill(leafVersion)) {
          return row;
        }
      }
    }
  }

  /** As {@link Table#findOrAdd}. */
  public Row findOrAdd(Table table, long key) {
    while (true) {
      if (descend(table.root, key, true) && leaf.tryLock(leafVersion)) {
        int index = leaf.floor(key);
        Row row = leaf.rowAt(index, key);
        if (row == null) {
          row = leaf.addRowAt(index + 1, key, table.width);
        }
        leaf.unlock();
        return row;
      }
    }
  }

  /** As {@link Table#first}, but right only if all that the log was told of stays unchanged. */
  public @Nullable Row first(Table table, long from, long to, ReadLog log) {
    while (true) {
      if (descend(table.root, from, false)) {
        return Table.scan(leaf, from, to, log);
      }
    }
  }

  /** Returns false if the caller must start again. */
  private boolean descend(Node root, long key, boolean makeRoom) {
    Node node = root;
    int version = node.awaitUnlockedVersion();
    if (makeRoom && root.isFull()) {
      if (root.tryLock(version)) {
        root.pushDown();
        root.unlock();
      }
      return false;
    }
    while (!node.isLeaf) {
      int index = node.floor(key);
      Node child = index < 0 ? null : node.child(index);
      if (child == null) {
        return false;
      }
      int childVersion = child.awaitUnlockedVersion();
      if (!node.isStill(version)) {
        return false;
      }
      if (makeRoom && child.isFull()) {
        trySplit(node, version, index, childVersion);
        return false;
      }
      node = child;
      version = childVersion;
    }
    leaf = node;
    leafVersion = version;
    return true;
  }

  private static void trySplit(Node parent, int version, int index, int childVersion) {
    if (parent.tryLock(version)) {
      Node child = parent.child(index);
      if (child.tryLock(childVersion)) {
        parent.splitChild(index);
        child.unlock();
      }
      parent.unlock();
    }
  }
}
