package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.DISTRICTS;
import static io.jspex.examples.silo.tpcc.Schema.MAX_LINES;
import static io.jspex.examples.silo.tpcc.Schema.MIN_LINES;
import static io.jspex.examples.silo.tpcc.Schema.NAMESAKES;
import static io.jspex.examples.silo.tpcc.Schema.NONE;
import static io.jspex.examples.silo.tpcc.Schema.customerKey;
import static io.jspex.examples.silo.tpcc.Schema.customerOrderKey;
import static io.jspex.examples.silo.tpcc.Schema.historyKey;
import static io.jspex.examples.silo.tpcc.Schema.lineKey;
import static io.jspex.examples.silo.tpcc.Schema.orderKey;

import io.jspex.examples.silo.run.Dice;
import io.jspex.examples.silo.store.Table;

/** Makes the tables' first rows. A warehouse is allocated in one piece, so it shares no line. */
final class Loader {
  static final long FIRST_PAYMENT = 1000;
  private static final long DATE = 1;

  private final Scale scale;
  private final Dice dice;

  Loader(Scale scale, long seed) {
    this.scale = scale;
    this.dice = new Dice(seed, "tpcc tables");
  }

  Table items() {
    Table items = new Table(0, 1, 0);
    for (int item = 0; item < scale.items(); item++) {
      items.load(item, dice.between(100, 10_000));
    }
    return items;
  }

  Warehouse warehouse(int id) {
    Warehouse warehouse = new Warehouse(id);
    long districtYtd = FIRST_PAYMENT * scale.customers();
    warehouse.info.load(0, DISTRICTS * districtYtd, dice.between(0, 2000));
    for (int district = 0; district < DISTRICTS; district++) {
      warehouse.districts.load(district, districtYtd, dice.between(0, 2000), scale.customers() + 1);
      warehouse.nextDeliveries.load(district, orderKey(district, scale.deliveredOrders() + 1));
      loadCustomers(warehouse, district);
      int[] buyers = dice.shuffled(scale.customers());
      for (int order = 1; order <= buyers.length; order++) {
        loadOrder(warehouse, district, order, customerKey(district, buyers[order - 1]));
      }
    }
    for (int item = 0; item < scale.items(); item++) {
      warehouse.stock.load(item, dice.between(10, 100), 0, 0, 0);
    }
    return warehouse;
  }

  private void loadCustomers(Warehouse warehouse, int district) {
    for (int customer = 0; customer < scale.customers(); customer++) {
      long key = customerKey(district, customer);
      warehouse.customers.load(key, -FIRST_PAYMENT, FIRST_PAYMENT, 1, 0, dice.between(0, 5000));
      warehouse.history.load(historyKey(district, key, DATE), warehouse.id, key, FIRST_PAYMENT);
    }
    int[] byName = dice.shuffled(scale.customers());
    long[] namesakes = new long[NAMESAKES];
    for (int name = 0; name < scale.lastNames(); name++) {
      for (int i = 0; i < NAMESAKES; i++) {
        namesakes[i] = customerKey(district, byName[name * NAMESAKES + i]);
      }
      warehouse.customersByName.load(customerKey(district, name), namesakes);
    }
  }

  private void loadOrder(Warehouse warehouse, int district, int order, long customer) {
    long key = orderKey(district, order);
    boolean delivered = order <= scale.deliveredOrders();
    int lines = dice.between(MIN_LINES, MAX_LINES);
    warehouse.orders.load(key, customer, lines, delivered ? dice.between(1, 10) : NONE, DATE);
    warehouse.ordersByCustomer.load(customerOrderKey(customer, order), key);
    if (!delivered) {
      warehouse.newOrders.load(key);
    }
    for (int line = 0; line < lines; line++) {
      int item = dice.below(scale.items());
      long amount = delivered ? 0 : dice.between(1, 999_999);
      warehouse.orderLines.load(
          lineKey(key, line), item, warehouse.id, 5, amount, delivered ? DATE : NONE);
    }
  }
}
