package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.S_ID;
import static io.jspex.examples.silo.tatp.Schema.numberOf;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** A transaction about one subscriber. A reply of zeros means that it found nothing to do. */
abstract class Request extends Transaction {
  final Shard home;
  final int subscriber;

  Request(int id, Shard home, int subscriber, int replyWords) {
    super(id, home.id, replyWords);
    this.home = home;
    this.subscriber = subscriber;
  }

  @Override
  protected final long hint() {
    return home.subscribers.hint(subscriber);
  }

  /** Some requests have only their first step. */
  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {}

  /** The subscriber's id as the index of telephone numbers gives it, or -1. */
  final long lookUpNumber(Session session) {
    long[] entry = session.read(home.subscribersByNumber, numberOf(subscriber));
    return entry == null ? -1 : entry[S_ID];
  }

  final boolean succeeded() {
    return replyWord(0) != 0;
  }
}
