package io.jspex.examples.maps;

/** The values of {@code --table}. */
public enum MapKind {
  TREE,
  FIXED,
  RESIZABLE;

  public static MapKind[] hashTables() {
    return new MapKind[] {FIXED, RESIZABLE};
  }

  public <V> LongMap<V> newMap(int expectedEntries) {
    return this == TREE ? new AvlMap<>() : newHashTable(ChainedMap.bucketsFor(expectedEntries));
  }

  public <V> ChainedMap<V> newHashTable(int bucketCount) {
    return switch (this) {
      case FIXED -> new ChainedMap<>(bucketCount);
      case RESIZABLE -> new ResizableMap<>(bucketCount);
      case TREE -> throw new IllegalStateException("a tree is not a hash table");
    };
  }
}
