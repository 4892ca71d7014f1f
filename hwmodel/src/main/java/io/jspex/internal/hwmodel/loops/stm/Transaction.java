package io.jspex.internal.hwmodel.loops.stm;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.ReadLog;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a batch of iterations. It has a write buffer of its own, since its iterations may
 * go to the heap, and give up theirs, before its thread gets round to the commit.
 */
final class Transaction {
  static final long NONE = -1;

  final StmThread thread;
  final ObjectArrayList<Attempt> attempts = new ObjectArrayList<>();
  final WriteBuffer writes = new WriteBuffer();

  /** The words that it has read from outside itself. */
  final KeyLog reads = new KeyLog();

  /** The transactions that have forwarded values to it. */
  final LongArrayList producers = new LongArrayList();

  /** Its place in the loop's order, or NONE for an empty slot. */
  long number = NONE;

  /** Whether it has run to its end. */
  boolean finished;

  /** Whether it waits to do something that cannot be undone. */
  boolean blocked;

  /** The distinct data that it has written. */
  int written;

  private boolean parked;

  /** The start and end of each stretch in which it ran. */
  private final LongArrayList spans = new LongArrayList();

  Transaction(StmThread thread) {
    this.thread = thread;
  }

  int lastPlace() {
    return attempts.size() - 1;
  }

  Attempt attempt() {
    return attempts.get(lastPlace());
  }

  /** Starts a load; returns whether it needs more than the batch's own stores. */
  boolean beginLoad(Attempt attempt) {
    if (attempt.beginLoad()) {
      attempt.take(writes, number);
    }
    return attempt.missing() != 0;
  }

  /** Buffers a store to shared data. */
  void store(Attempt attempt) {
    written += (attempt.mask() & ~writes.maskIn(attempt.word())) != 0 ? 1 : 0;
    Iteration body = attempt.iteration();
    writes.put(attempt.address(), attempt.size(), body.bits(), body.reference(), attempt.site());
  }

  /** Its first iteration whose load of these bytes a store of {@code writer}'s makes stale. */
  @Nullable Attempt staleReader(long word, int mask, long writer) {
    int entry = reads.entryOf(word);
    int first = entry == KeyLog.ABSENT ? attempts.size() : reads.placeInBatch(entry);
    for (int place = first; place < attempts.size(); place++) {
      if (attempts.get(place).reads.staleAfter(word, mask, writer) != ReadLog.ABSENT) {
        return attempts.get(place);
      }
    }
    return null;
  }

  /** Its thread goes on without it, perhaps not for the first time. */
  void park(Counter count) {
    count.add(parked ? 0 : 1);
    parked = true;
  }

  void ran(long start, long end) {
    spans.add(start, end);
  }

  /** Gives its first attempt the cycles of the whole batch, which shares one fate; returns them. */
  long book(Timeline.Work fate) {
    long cycles = 0;
    for (int i = 0; i < spans.size(); i += 2) {
      fate.span(thread.id, spans.get(i), spans.get(i + 1), Counters.NO_SITE);
      cycles += spans.get(i + 1) - spans.get(i);
    }
    spans.elementsCount = 0;
    attempts.get(0).cycles = cycles;
    return cycles;
  }

  void clear() {
    attempts.clear();
    writes.clear();
    reads.clear();
    producers.elementsCount = 0;
    number = NONE;
    finished = false;
    blocked = false;
    parked = false;
    written = 0;
  }
}
