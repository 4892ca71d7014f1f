package io.jspex.internal.hwmodel.loops.stm;

import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.WriteBuffer;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.stats.SharingLog;
import org.jspecify.annotations.Nullable;

/**
 * The paper's rules for dependences, by exact addresses. A load of an earlier transaction's pending
 * write takes its value, waits or aborts; a store aborts later transactions that have read too
 * early; and two writers commit in order.
 */
final class OrderedProtocol implements Protocol {
  private final OrderedStm stm;
  private final boolean forwards;
  private final boolean stalls;

  // How many transactions have each word. Most accesses need no search of the others.
  private final LongIntHashMap readers = new LongIntHashMap();
  private final LongIntHashMap writers = new LongIntHashMap();

  OrderedProtocol(OrderedStm stm, Settings settings) {
    this.stm = stm;
    forwards = settings.choice("stm.pending_write").equals("forward");
    stalls = settings.choice("stm.pending_write").equals("stall");
  }

  @Override
  public int load(Transaction reader, Attempt attempt) {
    int cycles = 0;
    boolean forwarded = false;
    if (reader.beginLoad(attempt)) {
      Transaction writer = writerBefore(reader.number, attempt.word(), attempt.missing());
      if (writer != null && !forwards) {
        giveWay(reader, attempt, writer);
        return INTERRUPTED;
      }
      while (writer != null) {
        forwarded = true;
        cycles += stm.costs.forward();
        attempt.take(writer.writes, writer.number);
        if (!reader.producers.contains(writer.number)) {
          reader.producers.add(writer.number);
        }
        writer = writerBefore(writer.number, attempt.word(), attempt.missing());
      }
      if (reader.reads.add(attempt.word(), attempt, reader.lastPlace())) {
        readers.addTo(attempt.word(), 1);
      }
    }
    if (forwarded) {
      stm.counters.forwarded.addAt(attempt.site(), 1);
    }
    return cycles + stm.endLoad(reader, attempt);
  }

  private void giveWay(Transaction reader, Attempt attempt, Transaction writer) {
    if (stalls) {
      stm.counters.stalls.addAt(attempt.site(), 1);
      reader.thread.stallFor(writer.number);
    } else {
      int storeSite = writer.writes.site(writer.writes.entryOf(attempt.word()));
      SharingLog.Tally blame =
          stm.run().blame(attempt, attempt.address(), attempt.site(), storeSite, true);
      stm.abort(reader, stm.counters.pendingWrite, attempt.site(), blame);
      reader.thread.retryAfter(writer.number);
    }
  }

  /** The nearest earlier transaction with a pending write to any of these bytes. */
  private @Nullable Transaction writerBefore(long number, long word, int mask) {
    if (mask != 0 && writers.containsKey(word)) {
      for (long earlier = number - 1; earlier >= stm.oldest(); earlier--) {
        Transaction writer = stm.find(earlier);
        if (writer != null && (writer.writes.maskIn(word) & mask) != 0) {
          return writer;
        }
      }
    }
    return null;
  }

  @Override
  public int store(Transaction writer, Attempt attempt) {
    long word = attempt.word();
    if (writer.writes.maskIn(word) == 0) {
      writers.addTo(word, 1);
    }
    if (readers.get(word) > (writer.reads.entryOf(word) == KeyLog.ABSENT ? 0 : 1)) {
      abortReaders(writer.number, word, attempt.mask(), attempt.site());
    }
    return stm.buffer(writer, attempt);
  }

  /** Values flow only forwards, so one pass in order finds every cascade. */
  private void abortReaders(long writer, long word, int mask, int storeSite) {
    SharingLog.Tally blame = null;
    int site = Counters.NO_SITE;
    for (long number = writer + 1; number <= stm.newest(); number++) {
      Transaction later = stm.find(number);
      if (later == null) {
        continue;
      }
      Attempt stale = later.staleReader(word, mask, writer);
      if (stale != null && stm.notices()) {
        int entry = stale.reads.staleAfter(word, mask, writer);
        site = stale.reads.site(entry);
        blame = stm.run().blame(stale, stale.reads.address(entry), site, storeSite, true);
        stm.abort(later, stm.counters.conflict, site, blame);
      } else if (blame != null && hasLostAProducer(later)) {
        stm.abort(later, stm.counters.cascade, site, blame);
      } else if (blame != null && later.thread.hasGoneBackBefore(number)) {
        stm.abort(later, stm.counters.rewind, site, blame);
      }
    }
  }

  private boolean hasLostAProducer(Transaction consumer) {
    for (int i = 0; i < consumer.producers.size(); i++) {
      long producer = consumer.producers.get(i);
      if (stm.find(producer) == null && !stm.progress.hasCommitted(producer)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean mayCommit(Transaction transaction) {
    WriteBuffer writes = transaction.writes;
    for (int entry = 0; entry < writes.size(); entry++) {
      if (writers.get(writes.word(entry)) > 1
          && writerBefore(transaction.number, writes.word(entry), writes.mask(entry)) != null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void release(Transaction transaction, boolean committed) {
    for (int entry = 0; entry < transaction.reads.size(); entry++) {
      countDown(readers, transaction.reads.key(entry));
    }
    for (int entry = 0; entry < transaction.writes.size(); entry++) {
      countDown(writers, transaction.writes.word(entry));
    }
  }

  private static void countDown(LongIntHashMap counts, long word) {
    if (counts.addTo(word, -1) == 0) {
      counts.remove(word);
    }
  }
}
