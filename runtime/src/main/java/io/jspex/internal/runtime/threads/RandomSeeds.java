package io.jspex.internal.runtime.threads;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Seeds the JDK's shared generators from the run's seed, in place of the time of day. Its
 * concurrent classes draw from them: a fork-join worker, for one, to choose whom to steal from.
 */
final class RandomSeeds {
  private static final int ID_ALIGNMENT = 100;

  private RandomSeeds() {}

  static void set(Layouts layouts, long seed) {
    set(layouts, ThreadLocalRandom.class, "seeder", seed);
    set(layouts, SplittableRandom.class, "defaultGen", seed);
  }

  /** Some classes seed themselves from a thread's id, and the JIT's threads have used a few. */
  @SuppressWarnings("deprecation")
  static void alignThreadIds() {
    long id;
    do {
      id = new HostThread(() -> {}, "unused").getId();
    } while (id % ID_ALIGNMENT != 0);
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
