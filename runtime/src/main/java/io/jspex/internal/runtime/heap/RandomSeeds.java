package io.jspex.internal.runtime.heap;

import com.carrotsearch.hppc.BitMixer;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Seeds the JDK's shared generators from the run's seed, in place of the time of day. Its
 * concurrent classes draw from them: a fork-join worker, for one, to choose whom to steal from.
 */
public final class RandomSeeds {

  private RandomSeeds() {}

  public static void set(Layouts layouts, long seed) {
    set(layouts, ThreadLocalRandom.class, "seeder", seed);
    set(layouts, SplittableRandom.class, "defaultGen", seed);
  }

  /**
   * Fixes the order in which {@code Set.of} and {@code Map.of} iterate. Only before the JDK's
   * classes are rewritten, which discards any compiled code that has the old order built in.
   */
  public static void fixIterationOrder(Layouts layouts, long seed) {
    Class<?> collections = Set.of().getClass().getNestHost();
    FieldSlot salt = layouts.find(collections, "SALT32L", "J");
    FieldSlot reverse = layouts.find(collections, "REVERSE", "Z");
    if (salt != null && reverse != null && salt.isAddressable() && reverse.isAddressable()) {
      long bits = BitMixer.mix64(seed + 1) >>> Integer.SIZE;
      RawHeap.write(collections, salt.realOffset(), ValueType.LONG, bits);
      RawHeap.write(collections, reverse.realOffset(), ValueType.BYTE, ~bits & 1);
    }
  }

  private static void set(Layouts layouts, Class<?> type, String field, long seed) {
    RawHeap.initialise(type);
    FieldSlot slot = layouts.find(type, field, AtomicLong.class.descriptorString());
    if (slot != null
        && RawHeap.readReference(type, slot.realOffset()) instanceof AtomicLong state) {
      state.set(BitMixer.mix64(seed + 1));
    }
  }
}
