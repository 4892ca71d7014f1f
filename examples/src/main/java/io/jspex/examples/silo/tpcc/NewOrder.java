package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.C_DISCOUNT;
import static io.jspex.examples.silo.tpcc.Schema.D_NEXT_O_ID;
import static io.jspex.examples.silo.tpcc.Schema.D_TAX;
import static io.jspex.examples.silo.tpcc.Schema.I_PRICE;
import static io.jspex.examples.silo.tpcc.Schema.NONE;
import static io.jspex.examples.silo.tpcc.Schema.OL_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.OL_DELIVERY_D;
import static io.jspex.examples.silo.tpcc.Schema.OL_I_ID;
import static io.jspex.examples.silo.tpcc.Schema.OL_QUANTITY;
import static io.jspex.examples.silo.tpcc.Schema.OL_SUPPLY_W_ID;
import static io.jspex.examples.silo.tpcc.Schema.ORDER_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_CARRIER_ID;
import static io.jspex.examples.silo.tpcc.Schema.O_C_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_ENTRY_D;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.S_ORDER_CNT;
import static io.jspex.examples.silo.tpcc.Schema.S_QUANTITY;
import static io.jspex.examples.silo.tpcc.Schema.S_REMOTE_CNT;
import static io.jspex.examples.silo.tpcc.Schema.S_YTD;
import static io.jspex.examples.silo.tpcc.Schema.W_TAX;
import static io.jspex.examples.silo.tpcc.Schema.customerOrderKey;
import static io.jspex.examples.silo.tpcc.Schema.dateOf;
import static io.jspex.examples.silo.tpcc.Schema.lineKey;
import static io.jspex.examples.silo.tpcc.Schema.numberOfLine;
import static io.jspex.examples.silo.tpcc.Schema.orderKey;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** Enters an order, and takes its items from stock. */
final class NewOrder extends Transaction {
  /** The items of one order are distinct. */
  record Line(int item, Warehouse supplier, int quantity) {}

  private static final int TAKE_ID = 0;
  private static final int READ_TAX = 1;
  private static final int READ_DISCOUNT = 2;
  private static final int TAKE_STOCK = 3;
  private static final int ADD_ORDER = 4;
  private static final int ADD_NEW_ORDER = 5;
  private static final int INDEX_ORDER = 6;
  private static final int READ_PRICE = 7;
  private static final int ADD_LINE = 8;

  final int district;
  final Line[] lines;
  private final Warehouse home;
  private final Table items;
  private final long customer;

  NewOrder(int id, Warehouse home, Table items, int district, long customer, Line[] lines) {
    super(id, home.id, LINE_WORDS + 1);
    this.home = home;
    this.items = items;
    this.district = district;
    this.customer = customer;
    this.lines = lines;
  }

  @Override
  protected void begin(Session session) {
    session.then(TAKE_ID, home.districts, district, 0);
    session.then(READ_TAX, home.info, 0, 0);
    for (int line = 0; line < lines.length; line++) {
      session.then(TAKE_STOCK, lines[line].supplier.stock, lines[line].item, line);
    }
  }

  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {
    switch (step) {
      case TAKE_ID -> takeId(session, table, key);
      case READ_TAX -> {
        long[] warehouse = session.read(table, key);
        if (warehouse != null) {
          session.then(READ_DISCOUNT, home.customers, customer, warehouse[W_TAX]);
        }
      }
      case READ_DISCOUNT -> {
        long[] buyer = session.read(table, key);
        if (buyer != null) {
          reply(0, carried << Integer.SIZE | buyer[C_DISCOUNT]);
        }
      }
      case TAKE_STOCK -> takeStock(session, table, key, lines[(int) carried]);
      case ADD_ORDER -> addOrder(session, table, key);
      case ADD_NEW_ORDER -> session.insert(table, key);
      case INDEX_ORDER -> {
        long[] entry = session.insert(table, key);
        if (entry != null) {
          entry[ORDER_KEY] = carried;
        }
      }
      case READ_PRICE -> {
        long[] item = session.read(table, key);
        if (item != null) {
          session.then(ADD_LINE, home.orderLines, carried, item[I_PRICE]);
        }
      }
      default -> addLine(session, table, key, carried);
    }
  }

  private void takeId(Session session, Table table, long key) {
    long[] row = session.update(table, key);
    if (row == null) {
      return;
    }
    long orderId = row[D_NEXT_O_ID]++;
    long order = orderKey(district, orderId);
    reply(LINE_WORDS, row[D_TAX] << Integer.SIZE | orderId);
    session.then(ADD_ORDER, home.orders, order, 0);
    session.then(ADD_NEW_ORDER, home.newOrders, order, 0);
    session.then(INDEX_ORDER, home.ordersByCustomer, customerOrderKey(customer, orderId), order);
    for (int line = 0; line < lines.length; line++) {
      session.then(READ_PRICE, items, lines[line].item, lineKey(order, line));
    }
  }

  private void takeStock(Session session, Table table, long key, Line line) {
    long[] stock = session.update(table, key);
    if (stock == null) {
      return;
    }
    long left = stock[S_QUANTITY] - line.quantity;
    stock[S_QUANTITY] = left >= 10 ? left : left + 91;
    stock[S_YTD] += line.quantity;
    stock[S_ORDER_CNT]++;
    if (line.supplier != home) {
      stock[S_REMOTE_CNT]++;
    }
  }

  private void addOrder(Session session, Table table, long key) {
    long[] order = session.insert(table, key);
    if (order != null) {
      order[O_C_KEY] = customer;
      order[O_OL_CNT] = lines.length;
      order[O_CARRIER_ID] = NONE;
      order[O_ENTRY_D] = dateOf(id);
    }
  }

  private void addLine(Session session, Table table, long key, long price) {
    long[] row = session.insert(table, key);
    if (row != null) {
      Line line = lines[numberOfLine(key)];
      row[OL_I_ID] = line.item;
      row[OL_SUPPLY_W_ID] = line.supplier.id;
      row[OL_QUANTITY] = line.quantity;
      row[OL_AMOUNT] = line.quantity * price;
      row[OL_DELIVERY_D] = NONE;
    }
  }
}
