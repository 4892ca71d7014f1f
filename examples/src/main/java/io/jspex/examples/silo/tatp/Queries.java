package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.ACCESS_DATA;
import static io.jspex.examples.silo.tatp.Schema.BIT_1;
import static io.jspex.examples.silo.tatp.Schema.END_TIME;
import static io.jspex.examples.silo.tatp.Schema.IS_ACTIVE;
import static io.jspex.examples.silo.tatp.Schema.MSC_LOCATION;
import static io.jspex.examples.silo.tatp.Schema.NUMBERX;
import static io.jspex.examples.silo.tatp.Schema.PERIODS;
import static io.jspex.examples.silo.tatp.Schema.PROFILE;
import static io.jspex.examples.silo.tatp.Schema.VLR_LOCATION;
import static io.jspex.examples.silo.tatp.Schema.forwardingKey;
import static io.jspex.examples.silo.tatp.Schema.periodOf;
import static io.jspex.examples.silo.tatp.Schema.typeKey;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.store.Table;

/** The transactions that only read. */
final class Queries {
  private Queries() {}

  static final class GetSubscriberData extends Request {
    GetSubscriberData(int id, Shard home, int subscriber) {
      super(id, home, subscriber, 2);
    }

    @Override
    protected void begin(Session session) {
      long[] row = session.read(home.subscribers, subscriber);
      if (row != null) {
        reply(0, row[PROFILE] << 1 | row[BIT_1]);
        reply(1, row[MSC_LOCATION] << Integer.SIZE | row[VLR_LOCATION]);
      }
    }
  }

  static final class GetAccessData extends Request {
    private final int type;

    GetAccessData(int id, Shard home, int subscriber, int type) {
      super(id, home, subscriber, 1);
      this.type = type;
    }

    @Override
    protected void begin(Session session) {
      long[] row = session.read(home.accessData, typeKey(subscriber, type));
      if (row != null) {
        reply(0, row[ACCESS_DATA]);
      }
    }
  }

  /** Finds an active facility's forwardings that start by one time and end after another. */
  static final class GetNewDestination extends Request {
    private final int type;
    private final int lastPeriod;
    private final int endTime;

    GetNewDestination(int id, Shard home, int subscriber, int type, int lastPeriod, int endTime) {
      super(id, home, subscriber, PERIODS * LINE_WORDS);
      this.type = type;
      this.lastPeriod = lastPeriod;
      this.endTime = endTime;
    }

    @Override
    protected void begin(Session session) {
      long key = typeKey(subscriber, type);
      long[] facility = session.read(home.facilities, key);
      if (facility != null && facility[IS_ACTIVE] != 0) {
        for (int period = 0; period <= lastPeriod; period++) {
          session.then(0, home.forwardings, forwardingKey(key, period), 0);
        }
      }
    }

    @Override
    protected void step(Session session, int step, Table table, long key, long carried) {
      long[] forwarding = session.read(table, key);
      if (forwarding != null && forwarding[END_TIME] > endTime) {
        reply(periodOf(key) * LINE_WORDS, forwarding[NUMBERX]);
      }
    }
  }
}
