package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.DISTRICTS;
import static io.jspex.examples.silo.tpcc.Schema.D_NEXT_O_ID;
import static io.jspex.examples.silo.tpcc.Schema.D_YTD;
import static io.jspex.examples.silo.tpcc.Schema.ORDER_KEY;
import static io.jspex.examples.silo.tpcc.Schema.S_YTD;
import static io.jspex.examples.silo.tpcc.Schema.idOfOrder;

import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.run.Violations;
import io.jspex.examples.silo.store.Row;
import java.util.List;

/**
 * Checks that each transaction took effect once. The consistency conditions would pass if a whole
 * one were lost, and say nothing of stock.
 */
final class Completeness {
  private final List<Warehouse> warehouses;
  private final Scale scale;
  private final Violations violations;

  // What was requested, by warehouse and then by district or item.
  private final long[][] orders;
  private final long[][] payments;
  private final long[][] deliveries;
  private final long[][] quantities;

  Completeness(List<Warehouse> warehouses, Scale scale, Violations violations) {
    this.warehouses = warehouses;
    this.scale = scale;
    this.violations = violations;
    orders = new long[warehouses.size()][DISTRICTS];
    payments = new long[warehouses.size()][DISTRICTS];
    deliveries = new long[warehouses.size()][DISTRICTS];
    quantities = new long[warehouses.size()][scale.items()];
  }

  void check(List<Transaction> transactions) {
    transactions.forEach(this::tally);
    warehouses.forEach(this::compare);
  }

  private void tally(Transaction transaction) {
    int home = transaction.shard;
    if (transaction instanceof NewOrder order) {
      orders[home][order.district]++;
      for (NewOrder.Line line : order.lines) {
        quantities[line.supplier().id][line.item()] += line.quantity();
      }
    } else if (transaction instanceof Payment payment) {
      payments[home][payment.district] += payment.amount;
    } else if (transaction instanceof Delivery delivery) {
      for (int district = 0; district < DISTRICTS; district++) {
        deliveries[home][district] += delivery.delivered(district) ? 1 : 0;
      }
    }
  }

  private void compare(Warehouse warehouse) {
    int id = warehouse.id;
    for (Row row : warehouse.districts.rows()) {
      long entered = row.columns[D_NEXT_O_ID] - 1 - scale.customers();
      long paid = row.columns[D_YTD] - Loader.FIRST_PAYMENT * scale.customers();
      violations.require(entered == orders[id][(int) row.key], "the count of orders", id, row.key);
      violations.require(paid == payments[id][(int) row.key], "the sum of payments", id, row.key);
    }
    for (Row row : warehouse.nextDeliveries.rows()) {
      long done = idOfOrder(row.columns[ORDER_KEY]) - 1 - scale.deliveredOrders();
      violations.require(
          done == deliveries[id][(int) row.key], "the count of deliveries", id, row.key);
    }
    for (Row row : warehouse.stock.rows()) {
      violations.require(
          row.columns[S_YTD] == quantities[id][(int) row.key], "the stock taken", id, row.key);
    }
  }
}
