package io.jspex.internal.hwmodel.prefetch;

import com.carrotsearch.hppc.BitMixer;
import io.jspex.parts.Prefetcher.Outcome;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * A table of each instruction's last address and stride, after "Effective Hardware-Based Data
 * Prefetching for High-Performance Processors", Chen and Baer, 1995.
 *
 * <p>Our choices: the table is direct-mapped and tagged; loads and stores both train it; it
 * prefetches once a stride has been seen twice running; and a stride shorter than a line steps by
 * lines, only when the access enters a new one.
 */
final class Stride implements Prefetcher {
  private final long[] instructions;
  private final long[] addresses;
  private final long[] strides;
  private final int lineSize;
  private final int distance;
  private final int degree;

  Stride(int entries, int lineSize, int distance, int degree) {
    instructions = new long[entries];
    addresses = new long[entries];
    strides = new long[entries];
    Arrays.fill(instructions, -1);
    this.lineSize = lineSize;
    this.distance = distance;
    this.degree = degree;
  }

  @Override
  public void observe(
      long address, boolean write, Outcome outcome, long instruction, LongConsumer prefetch) {
    int entry = (int) BitMixer.mix64(instruction) & (instructions.length - 1);
    long previous = addresses[entry];
    long stride = instructions[entry] == instruction ? address - previous : 0;
    boolean repeated = stride != 0 && stride == strides[entry];
    instructions[entry] = instruction;
    addresses[entry] = address;
    strides[entry] = stride;
    if (repeated && ((address ^ previous) & -lineSize) != 0) {
      long step = Math.abs(stride) < lineSize ? (long) Long.signum(stride) * lineSize : stride;
      for (int ahead = distance; ahead < distance + degree; ahead++) {
        prefetch.accept(address + ahead * step);
      }
    }
  }

  @Override
  public boolean renewsPresentLines() {
    return true;
  }
}
