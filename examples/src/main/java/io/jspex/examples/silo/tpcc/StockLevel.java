package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.D_NEXT_O_ID;
import static io.jspex.examples.silo.tpcc.Schema.OL_I_ID;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.S_QUANTITY;
import static io.jspex.examples.silo.tpcc.Schema.lineKey;
import static io.jspex.examples.silo.tpcc.Schema.orderKey;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** Finds the items of a district's recent orders that are low in stock. Replies with a bit set. */
final class StockLevel extends Transaction {
  private static final int RECENT_ORDERS = 20;

  private static final int READ_DISTRICT = 0;
  private static final int READ_ORDER = 1;
  private static final int READ_LINE = 2;
  private static final int READ_STOCK = 3;

  private final Warehouse home;
  private final int district;
  private final int threshold;

  StockLevel(int id, Warehouse home, int items, int district, int threshold) {
    super(id, home.id, items / Long.SIZE + 1);
    this.home = home;
    this.district = district;
    this.threshold = threshold;
  }

  @Override
  protected void begin(Session session) {
    session.then(READ_DISTRICT, home.districts, district, 0);
  }

  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {
    long[] row = session.read(table, key);
    if (row == null) {
      return;
    }
    switch (step) {
      case READ_DISTRICT -> {
        long next = row[D_NEXT_O_ID];
        for (long order = next - RECENT_ORDERS; order < next; order++) {
          session.then(READ_ORDER, home.orders, orderKey(district, order), 0);
        }
      }
      case READ_ORDER -> {
        for (int line = 0; line < row[O_OL_CNT]; line++) {
          session.then(READ_LINE, home.orderLines, lineKey(key, line), 0);
        }
      }
      case READ_LINE -> session.then(READ_STOCK, home.stock, row[OL_I_ID], 0);
      default -> {
        if (row[S_QUANTITY] < threshold) {
          reply((int) (key / Long.SIZE), 1L << (key % Long.SIZE));
        }
      }
    }
  }
}
