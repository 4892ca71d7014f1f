package io.jspex.examples.maps;

import org.jspecify.annotations.Nullable;

/** A map with {@code long} keys. Not thread-safe. */
public interface LongMap<V> {
  /** Receives entries. */
  interface Visitor<V> {
    void visit(long key, V value);
  }

  @Nullable V get(long key);

  /** Adds a key that must be absent. */
  void add(long key, V value);

  /** Returns whether the key was present. */
  boolean remove(long key);

  void forEach(Visitor<V> visitor);

  /** Counts by visiting: a size field would make all additions and removals conflict. */
  default int countEntries() {
    int[] entries = {0};
    forEach((key, value) -> entries[0]++);
    return entries[0];
  }
}
