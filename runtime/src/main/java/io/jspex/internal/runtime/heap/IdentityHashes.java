package io.jspex.internal.runtime.heap;

import com.carrotsearch.hppc.BitMixer;
import jdk.internal.misc.Unsafe;

/**
 * Gives objects identity hashes that repeat from run to run. HotSpot seeds each new thread's own at
 * random, which would change the shape of any table that such a thread keys by identity. The hash
 * is written into the header of an object that has none yet, where the JVM would have put it.
 */
public final class IdentityHashes {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long LOCK_BITS = 7;
  private static final long UNLOCKED = 1;
  private static final long HASH_MASK = Integer.MAX_VALUE;
  private static final int UNKNOWN = -1;
  private static final int SHIFT = findShift();

  private long drawn;

  /** Generators with different streams draw unrelated hashes. */
  public IdentityHashes(long stream) {
    restart(stream);
  }

  public void restart(long stream) {
    drawn = BitMixer.mix64(stream);
  }

  /** False on a JVM whose headers are not as expected, where the JVM's own hashes are used. */
  public static boolean areRepeatable() {
    return SHIFT != UNKNOWN;
  }

  /** Watches where the JVM puts a hash, and checks that it reads one back from there. */
  private static int findShift() {
    Object watched = new Object();
    int hash = System.identityHashCode(watched);
    for (int shift = 3; shift <= Integer.SIZE && UNSAFE.addressSize() == Long.BYTES; shift++) {
      if (hash > 1 && (UNSAFE.getLong(watched, 0) >>> shift & HASH_MASK) == hash) {
        Object tried = new Object();
        boolean installed = install(tried, UNSAFE.getLong(tried, 0), hash, shift);
        return installed && System.identityHashCode(tried) == hash ? shift : UNKNOWN;
      }
    }
    return UNKNOWN;
  }

  private static boolean install(Object object, long header, int hash, int shift) {
    return (header & (HASH_MASK << shift | LOCK_BITS)) == UNLOCKED
        && UNSAFE.compareAndSetLong(object, 0, header, header | (long) hash << shift);
  }

  /** True only if the object certainly has no hash yet. */
  public static boolean hasNone(Object object) {
    return SHIFT != UNKNOWN
        && (UNSAFE.getLong(object, 0) & (HASH_MASK << SHIFT | LOCK_BITS)) == UNLOCKED;
  }

  /** As {@link System#identityHashCode}. */
  public int of(Object object) {
    return hasNone(object) ? of(object, ++drawn) : System.identityHashCode(object);
  }

  /** A hash that is new depends on the name alone, since linkage draws it at no fixed time. */
  public static int ofClass(Class<?> type) {
    return of(type, ~(long) type.getName().hashCode() << Integer.SIZE);
  }

  /** The same, but a hash that is new depends on the key alone. */
  public static int of(Object object, long key) {
    long header = SHIFT == UNKNOWN ? 0 : UNSAFE.getLong(object, 0);
    if ((header & (HASH_MASK << SHIFT | LOCK_BITS)) != UNLOCKED) {
      return System.identityHashCode(object);
    }
    int hash = Math.max(1, (int) (BitMixer.mix64(key) & HASH_MASK));
    // The collector may have aged the object meanwhile.
    while (!install(object, header, hash, SHIFT)) {
      header = UNSAFE.getLong(object, 0);
      if ((header & (HASH_MASK << SHIFT | LOCK_BITS)) != UNLOCKED) {
        return System.identityHashCode(object);
      }
    }
    return hash;
  }
}
