package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Table;
import io.jspex.examples.threads.Checksum;
import java.util.Arrays;

/**
 * A request, written once for every form as a tree of steps that each touch one row.
 *
 * <p>Steps run after their parents but in no other order, and writes may be buffered. So no step
 * reads what another of the transaction writes, and none inserts into a table that the transaction
 * scans or misses in. A step that misses a row which must exist just returns: only a doomed attempt
 * can see that.
 */
public abstract class Transaction {
  /** Steps that may run together reply this many words apart, to stay off each other's line. */
  protected static final int LINE_WORDS = 8;

  /** The transaction's place in the serial order, from 0. */
  public final int id;

  /** Its home warehouse or shard. */
  public final int shard;

  private final long[] reply;
  private int retries;

  protected Transaction(int id, int shard, int replyWords) {
    this.id = id;
    this.shard = shard;
    this.reply = new long[LINE_WORDS + replyWords + LINE_WORDS];
  }

  /** The first step. */
  protected abstract void begin(Session session);

  protected abstract void step(Session session, int step, Table table, long key, long carried);

  /** The hint of the first step. */
  protected long hint() {
    return id;
  }

  /** Sets bits in what the client gets back. */
  protected final void reply(int word, long bits) {
    reply[LINE_WORDS + word] |= bits;
  }

  public final long replyWord(int word) {
    return reply[LINE_WORDS + word];
  }

  final void prepareRetry() {
    retries++;
    Arrays.fill(reply, LINE_WORDS, reply.length - LINE_WORDS, 0);
  }

  /** How often validation failed. */
  public final int retries() {
    return retries;
  }

  final void addReplyTo(Checksum checksum) {
    for (int word = LINE_WORDS; word < reply.length - LINE_WORDS; word++) {
      checksum.add((long) id << Integer.SIZE | word, reply[word]);
    }
  }
}
