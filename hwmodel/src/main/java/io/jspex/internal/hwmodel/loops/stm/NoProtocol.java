package io.jspex.internal.hwmodel.loops.stm;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import io.jspex.internal.hwmodel.loops.Attempt;

/**
 * No STM at all, for loops that were made parallel by hand. Such a loop would have a race if one
 * batch wrote what another touches, whenever that happened, so the run then fails. To see that, it
 * remembers who has touched each datum until the loop ends.
 */
final class NoProtocol implements Protocol {
  private static final int END = -1;

  /** In place of a transaction's number, for data that several have read. */
  private static final long SEVERAL = -1;

  private final OrderedStm stm;

  // Each word has a chain, with an entry for each set of its bytes that has been accessed.
  private final LongIntHashMap chains = new LongIntHashMap();
  private final IntArrayList links = new IntArrayList();
  private final IntArrayList masks = new IntArrayList();
  private final IntArrayList sites = new IntArrayList();
  private final LongArrayList users = new LongArrayList();
  private final IntArrayList written = new IntArrayList();

  NoProtocol(OrderedStm stm) {
    this.stm = stm;
  }

  @Override
  public int load(Transaction reader, Attempt attempt) {
    note(reader.number, attempt, false);
    reader.beginLoad(attempt);
    attempt.endLoad();
    return stm.run().access(attempt, reader.thread.id, false);
  }

  @Override
  public int store(Transaction writer, Attempt attempt) {
    note(writer.number, attempt, true);
    writer.store(attempt);
    return stm.run().access(attempt, writer.thread.id, true);
  }

  private void note(long user, Attempt attempt, boolean write) {
    int first = chains.getOrDefault(attempt.word(), END);
    int same = END;
    for (int entry = first; entry != END; entry = links.get(entry)) {
      if ((masks.get(entry) & attempt.mask()) != 0
          && users.get(entry) != user
          && (write || written.get(entry) != 0)) {
        fail(attempt, sites.get(entry));
        return;
      }
      same = masks.get(entry) == attempt.mask() ? entry : same;
    }
    if (same == END) {
      chains.put(attempt.word(), links.size());
      links.add(first);
      masks.add(attempt.mask());
      sites.add(attempt.site());
      users.add(user);
      written.add(write ? 1 : 0);
    } else if (write) {
      written.set(same, 1);
      sites.set(same, attempt.site());
    } else if (users.get(same) != user) {
      users.set(same, SEVERAL);
    }
  }

  private void fail(Attempt attempt, int otherSite) {
    long number = attempt.number();
    int site = attempt.site();
    String location = attempt.iteration().locationAt(attempt.address());
    stm.run()
        .fail(
            lines ->
                "stm.system = none needs independent iterations, but iteration %d at %s and another at %s share %s, and one writes it"
                    .formatted(number, lines.apply(site), lines.apply(otherSite), location));
  }

  @Override
  public boolean mayCommit(Transaction transaction) {
    return true;
  }

  @Override
  public void endLoop() {
    chains.release();
    links.release();
    masks.release();
    sites.release();
    users.release();
    written.release();
  }
}
