package io.jspex.examples.maps;

import org.jspecify.annotations.Nullable;

/** A hash table that never grows, so that operations on different buckets share no variable. */
public class ChainedMap<V> implements LongMap<V> {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private static final class Link<V> {
    final long key;
    final V value;
    @Nullable Link<V> next;

    Link(long key, V value) {
      this.key = key;
      this.value = value;
    }
  }

  private @Nullable Link<V>[] buckets;

  public ChainedMap(int bucketCount) {
    buckets = newBuckets(bucketCount);
  }

  /** Enough buckets for short chains, and for a resizable table not to grow. */
  public static int bucketsFor(int entries) {
    return 2 * entries;
  }

  @Override
  public final @Nullable V get(long key) {
    for (Link<V> link = buckets[bucketOf(key)]; link != null; link = link.next) {
      if (link.key == key) {
        return link.value;
      }
    }
    return null;
  }

  @Override
  public void add(long key, V value) {
    push(new Link<>(key, value));
  }

  @Override
  public boolean remove(long key) {
    int bucket = bucketOf(key);
    Link<V> previous = null;
    for (Link<V> link = buckets[bucket]; link != null; link = link.next) {
      if (link.key == key) {
        if (previous == null) {
          buckets[bucket] = link.next;
        } else {
          previous.next = link.next;
        }
        return true;
      }
      previous = link;
    }
    return false;
  }

  @Override
  public final void forEach(Visitor<V> visitor) {
    forEachInBuckets(0, buckets.length, visitor);
  }

  /** Visits part of the table, so that threads can divide it. */
  public final void forEachInBuckets(int from, int to, Visitor<V> visitor) {
    for (int bucket = from; bucket < to; bucket++) {
      for (Link<V> link = buckets[bucket]; link != null; link = link.next) {
        visitor.visit(link.key, link.value);
      }
    }
  }

  public final int bucketCount() {
    return buckets.length;
  }

  final void rehash(int bucketCount) {
    @Nullable Link<V>[] old = buckets;
    buckets = newBuckets(bucketCount);
    for (Link<V> link : old) {
      while (link != null) {
        Link<V> next = link.next;
        push(link);
        link = next;
      }
    }
  }

  private void push(Link<V> link) {
    int bucket = bucketOf(link.key);
    link.next = buckets[bucket];
    buckets[bucket] = link;
  }

  private int bucketOf(long key) {
    return (int) ((((key * GOLDEN_RATIO) >>> 32) * buckets.length) >>> 32);
  }

  @SuppressWarnings("unchecked") // Java cannot create an array of a generic type.
  private static <V> @Nullable Link<V>[] newBuckets(int count) {
    return (Link<V>[]) new Link<?>[count];
  }
}
