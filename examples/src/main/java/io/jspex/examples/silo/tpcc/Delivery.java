package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.CUSTOMER_KEY_BITS;
import static io.jspex.examples.silo.tpcc.Schema.C_BALANCE;
import static io.jspex.examples.silo.tpcc.Schema.C_DELIVERY_CNT;
import static io.jspex.examples.silo.tpcc.Schema.DISTRICTS;
import static io.jspex.examples.silo.tpcc.Schema.OL_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.OL_DELIVERY_D;
import static io.jspex.examples.silo.tpcc.Schema.ORDER_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_CARRIER_ID;
import static io.jspex.examples.silo.tpcc.Schema.O_C_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.dateOf;
import static io.jspex.examples.silo.tpcc.Schema.districtOfOrder;
import static io.jspex.examples.silo.tpcc.Schema.idOfOrder;
import static io.jspex.examples.silo.tpcc.Schema.lineKey;
import static io.jspex.examples.silo.tpcc.Schema.numberOfLine;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** Delivers each district's oldest new order, if it has one, and bills the customer. */
final class Delivery extends Transaction {
  private static final int FIND_OLDEST = 0;
  private static final int TAKE_NEW_ORDER = 1;
  private static final int ADVANCE = 2;
  private static final int SET_CARRIER = 3;
  private static final int DELIVER_LINE = 4;
  private static final int BILL = 5;

  private final Warehouse home;
  private final int carrier;

  Delivery(int id, Warehouse home, int carrier) {
    super(id, home.id, DISTRICTS * LINE_WORDS);
    this.home = home;
    this.carrier = carrier;
  }

  boolean delivered(int district) {
    return replyWord(district * LINE_WORDS) != 0;
  }

  @Override
  protected void begin(Session session) {
    for (int district = 0; district < DISTRICTS; district++) {
      session.then(FIND_OLDEST, home.nextDeliveries, district, 0);
    }
  }

  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {
    if (step == FIND_OLDEST) {
      long[] next = session.read(table, key);
      if (next != null) {
        session.then(TAKE_NEW_ORDER, home.newOrders, next[ORDER_KEY], 0);
      }
    } else if (step == TAKE_NEW_ORDER) {
      if (session.delete(table, key)) {
        reply(districtOfOrder(key) * LINE_WORDS, idOfOrder(key));
        session.then(ADVANCE, home.nextDeliveries, districtOfOrder(key), key + 1);
        session.then(SET_CARRIER, home.orders, key, 0);
      }
    } else {
      long[] row = session.update(table, key);
      if (row != null) {
        change(session, step, row, key, carried);
      }
    }
  }

  /** The lines are a chain from last to first, which carries their sum above the customer's key. */
  private void change(Session session, int step, long[] row, long key, long carried) {
    switch (step) {
      case ADVANCE -> row[ORDER_KEY] = carried;
      case SET_CARRIER -> {
        row[O_CARRIER_ID] = carrier;
        long lastLine = lineKey(key, (int) row[O_OL_CNT] - 1);
        session.then(DELIVER_LINE, home.orderLines, lastLine, row[O_C_KEY]);
      }
      case DELIVER_LINE -> {
        row[OL_DELIVERY_D] = dateOf(id);
        long bill = carried + (row[OL_AMOUNT] << CUSTOMER_KEY_BITS);
        if (numberOfLine(key) > 0) {
          session.then(DELIVER_LINE, home.orderLines, key - 1, bill);
        } else {
          long customer = bill & ((1 << CUSTOMER_KEY_BITS) - 1);
          session.then(BILL, home.customers, customer, bill >>> CUSTOMER_KEY_BITS);
        }
      }
      default -> {
        row[C_BALANCE] += carried;
        row[C_DELIVERY_CNT]++;
      }
    }
  }
}
