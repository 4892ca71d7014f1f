package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.BIT_1;
import static io.jspex.examples.silo.tatp.Schema.DATA_A;
import static io.jspex.examples.silo.tatp.Schema.END_TIME;
import static io.jspex.examples.silo.tatp.Schema.NUMBERX;
import static io.jspex.examples.silo.tatp.Schema.PERIOD_HOURS;
import static io.jspex.examples.silo.tatp.Schema.VLR_LOCATION;
import static io.jspex.examples.silo.tatp.Schema.forwardingKey;
import static io.jspex.examples.silo.tatp.Schema.typeKey;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.store.Table;

/** The transactions that write. */
final class Updates {
  private Updates() {}

  static final class UpdateLocation extends Request {
    final int location;

    UpdateLocation(int id, Shard home, int subscriber, int location) {
      super(id, home, subscriber, 1);
      this.location = location;
    }

    @Override
    protected void begin(Session session) {
      long found = lookUpNumber(session);
      if (found >= 0) {
        session.then(0, home.subscribers, found, 0);
      }
    }

    @Override
    protected void step(Session session, int step, Table table, long key, long carried) {
      long[] row = session.update(table, key);
      if (row != null) {
        row[VLR_LOCATION] = location;
        reply(0, 1);
      }
    }
  }

  /** The facility comes first, so that nothing needs undoing when there is none. */
  static final class UpdateSubscriberData extends Request {
    final long facilityKey;
    final int bit;
    final int data;

    UpdateSubscriberData(int id, Shard home, int subscriber, int type, int bit, int data) {
      super(id, home, subscriber, 1);
      this.facilityKey = typeKey(subscriber, type);
      this.bit = bit;
      this.data = data;
    }

    @Override
    protected void begin(Session session) {
      long[] facility = session.update(home.facilities, facilityKey);
      if (facility != null) {
        facility[DATA_A] = data;
        session.then(0, home.subscribers, subscriber, 0);
      }
    }

    @Override
    protected void step(Session session, int step, Table table, long key, long carried) {
      long[] row = session.update(table, key);
      if (row != null) {
        row[BIT_1] = bit;
        reply(0, 1);
      }
    }
  }

  static final class InsertCallForwarding extends Request {
    private static final int FIND_FACILITY = 0;
    private static final int INSERT = 1;

    private final int type;
    private final int period;
    private final int endTime;
    private final int number;

    InsertCallForwarding(
        int id, Shard home, int subscriber, int type, int period, int hours, int number) {
      super(id, home, subscriber, 1);
      this.type = type;
      this.period = period;
      this.endTime = period * PERIOD_HOURS + hours;
      this.number = number;
    }

    @Override
    protected void begin(Session session) {
      long found = lookUpNumber(session);
      if (found >= 0) {
        session.then(FIND_FACILITY, home.facilities, typeKey(found, type), 0);
      }
    }

    @Override
    protected void step(Session session, int step, Table table, long key, long carried) {
      if (step == FIND_FACILITY) {
        if (session.read(table, key) != null) {
          session.then(INSERT, home.forwardings, forwardingKey(key, period), 0);
        }
        return;
      }
      long[] row = session.insert(table, key);
      if (row != null) {
        row[END_TIME] = endTime;
        row[NUMBERX] = number;
        reply(0, 1);
      }
    }
  }

  static final class DeleteCallForwarding extends Request {
    private final int type;
    private final int period;

    DeleteCallForwarding(int id, Shard home, int subscriber, int type, int period) {
      super(id, home, subscriber, 1);
      this.type = type;
      this.period = period;
    }

    @Override
    protected void begin(Session session) {
      long found = lookUpNumber(session);
      if (found >= 0) {
        session.then(0, home.forwardings, forwardingKey(typeKey(found, type), period), 0);
      }
    }

    @Override
    protected void step(Session session, int step, Table table, long key, long carried) {
      if (session.delete(table, key)) {
        reply(0, 1);
      }
    }
  }
}
