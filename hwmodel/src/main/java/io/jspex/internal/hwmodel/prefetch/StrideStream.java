package io.jspex.internal.hwmodel.prefetch;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/**
 * A stream for each instruction, which runs ahead of it by its stride: the prefetcher of "A Study
 * of Runtime Adaptive Prefetching for STTRAM L1 Caches", Kuan and Adegbija. Unlike {@link Stride},
 * it fills a window that ends {@code distance} strides ahead, nearest line first.
 *
 * <p>Our choices: the table is direct-mapped and tagged, and only a miss or the first use of a
 * prefetch takes an entry or starts a stream; a stream runs once its stride has repeated, and ends
 * when that breaks; it asks for up to {@code degree} absent lines for each line that it enters; and
 * a stride shorter than a line steps by lines.
 */
public final class StrideStream implements Prefetcher {
  private static final class Entry {
    long instruction = -1;
    long address;
    long stride;
    boolean repeated;
    boolean started;

    /** Whether the stream has asked for lines since it entered that of {@link #address}. */
    boolean asked;
  }

  private final Entry[] entries;
  private final int lineSize;
  private final int lineShift;
  private LongPredicate lacking = line -> true;
  private int distance;
  private int degree;

  StrideStream(PrefetchSocket socket) {
    entries = new Entry[socket.settings().integer("stride_entries")];
    Arrays.setAll(entries, unused -> new Entry());
    lineSize = socket.lineSize();
    lineShift = socket.lineShift();
    distance = socket.settings().integer(socket.cache() + ".prefetch_distance");
    degree = socket.settings().integer(socket.cache() + ".prefetch_degree");
  }

  /** Only lines that pass this test are asked for, and use up the degree. */
  public void askOnlyFor(LongPredicate lines) {
    lacking = lines;
  }

  public void steer(int newDistance, int newDegree) {
    distance = newDistance;
    degree = newDegree;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    Entry entry = entries[(int) BitMixer.mix64(instruction) & (entries.length - 1)];
    boolean needed = outcome != Outcome.HIT;
    if (entry.instruction != instruction) {
      if (needed) {
        entry.instruction = instruction;
        entry.address = address;
        entry.stride = 0;
        entry.repeated = false;
        entry.started = true;
      }
      return;
    }
    long stride = address - entry.address;
    boolean repeated = stride != 0 && stride == entry.stride;
    entry.started = needed || (entry.started && (repeated || !entry.repeated));
    entry.asked &= repeated && !needed && ((address ^ entry.address) & -lineSize) == 0;
    entry.address = address;
    entry.stride = stride;
    entry.repeated = repeated;
    if (repeated && entry.started && !entry.asked) {
      entry.asked = true;
      runAhead(address, stride, prefetch);
    }
  }

  private void runAhead(long address, long stride, LongConsumer prefetch) {
    long step =
        stride >= lineSize || stride <= -lineSize ? stride : stride > 0 ? lineSize : -lineSize;
    int left = degree;
    for (int ahead = 1; ahead <= distance && left > 0; ahead++) {
      long target = address + ahead * step;
      if (lacking.test(target >>> lineShift)) {
        prefetch.accept(target);
        left--;
      }
    }
  }
}
