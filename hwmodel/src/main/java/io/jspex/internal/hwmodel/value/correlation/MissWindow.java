package io.jspex.internal.hwmodel.value.correlation;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.LongArrayDeque;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ValueHost;

/**
 * Lets a core run some instructions past an access whose data has not come, as an out-of-order core
 * does until its window is full. Dependences are not known, so nothing else waits for the data.
 */
final class MissWindow {
  private final int size;
  private final ValueHost host;
  private final Counters counters;

  /** For each waiting access: the last instruction that may pass it, and when its data comes. */
  private final LongArrayDeque waits = new LongArrayDeque();

  /** And its site, field and origin. */
  private final IntArrayDeque symbols = new IntArrayDeque();

  MissWindow(int size, ValueHost host, Counters counters) {
    this.size = size;
    this.host = host;
    this.counters = counters;
  }

  void await(long arrival, Operand access) {
    if (arrival <= host.now()) {
      return;
    }
    waits.addLast(host.instructions() + size);
    waits.addLast(arrival);
    symbols.addLast(access.site);
    symbols.addLast(access.field);
    symbols.addLast(access.origin);
    if (size == 0) {
      drain();
    }
  }

  /** After a run of instructions, of which some may have had to wait. */
  void advance() {
    while (!waits.isEmpty() && waits.getFirst() < host.instructions()) {
      retire(host.instructions() - waits.removeFirst());
    }
  }

  void drain() {
    while (!waits.isEmpty()) {
      waits.removeFirst();
      retire(0);
    }
  }

  /** The clock already includes the instructions that were held up. */
  private void retire(long heldUp) {
    long stall = waits.removeFirst() - (host.now() - heldUp);
    counters.chargeTo(symbols.removeFirst(), symbols.removeFirst(), symbols.removeFirst());
    if (stall > 0) {
      host.stall(stall);
    }
  }
}
