package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.C_BALANCE;
import static io.jspex.examples.silo.tpcc.Schema.MAX_LINES;
import static io.jspex.examples.silo.tpcc.Schema.OL_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.OL_DELIVERY_D;
import static io.jspex.examples.silo.tpcc.Schema.ORDER_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_CARRIER_ID;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.customerOrderKey;
import static io.jspex.examples.silo.tpcc.Schema.firstCustomerOrderKey;
import static io.jspex.examples.silo.tpcc.Schema.idOfOrder;
import static io.jspex.examples.silo.tpcc.Schema.lineKey;
import static io.jspex.examples.silo.tpcc.Schema.numberOfLine;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** Reads a customer's balance and latest order. */
final class OrderStatus extends Transaction {
  private static final int READ_CUSTOMER = 0;
  private static final int FIND_LATEST = 1;
  private static final int READ_ORDER = 2;
  private static final int READ_LINE = 3;

  private final Warehouse home;
  private final CustomerChoice customer;

  OrderStatus(int id, CustomerChoice customer) {
    super(id, customer.warehouse().id, (MAX_LINES + 1) * LINE_WORDS);
    this.home = customer.warehouse();
    this.customer = customer;
  }

  @Override
  protected void begin(Session session) {
    customer.find(session, READ_CUSTOMER);
  }

  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {
    long[] row =
        step == FIND_LATEST ? session.readFirst(table, key, carried) : session.read(table, key);
    if (row == null) {
      return;
    }
    switch (step) {
      case READ_CUSTOMER -> {
        reply(0, row[C_BALANCE]);
        long first = firstCustomerOrderKey(key);
        session.then(FIND_LATEST, home.ordersByCustomer, first, customerOrderKey(key, 0));
      }
      case FIND_LATEST -> session.then(READ_ORDER, home.orders, row[ORDER_KEY], 0);
      case READ_ORDER -> {
        reply(1, row[O_CARRIER_ID] << Integer.SIZE | idOfOrder(key));
        for (int line = 0; line < row[O_OL_CNT]; line++) {
          session.then(READ_LINE, home.orderLines, lineKey(key, line), 0);
        }
      }
      default ->
          reply(
              (numberOfLine(key) + 1) * LINE_WORDS,
              row[OL_DELIVERY_D] << Integer.SIZE | row[OL_AMOUNT]);
    }
  }
}
