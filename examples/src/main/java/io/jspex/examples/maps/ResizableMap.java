package io.jspex.examples.maps;

/** A hash table that doubles when three quarters full. Every change writes {@code size}. */
final class ResizableMap<V> extends ChainedMap<V> {
  private int size;
  private int threshold;

  ResizableMap(int bucketCount) {
    super(bucketCount);
    threshold = thresholdFor(bucketCount);
  }

  @Override
  public void add(long key, V value) {
    super.add(key, value);
    if (++size > threshold) {
      rehash(2 * bucketCount());
      threshold = thresholdFor(bucketCount());
    }
  }

  @Override
  public boolean remove(long key) {
    boolean removed = super.remove(key);
    if (removed) {
      size--;
    }
    return removed;
  }

  private static int thresholdFor(int bucketCount) {
    return bucketCount - bucketCount / 4;
  }
}
