package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.C_BALANCE;
import static io.jspex.examples.silo.tpcc.Schema.C_DELIVERY_CNT;
import static io.jspex.examples.silo.tpcc.Schema.C_YTD_PAYMENT;
import static io.jspex.examples.silo.tpcc.Schema.DISTRICTS;
import static io.jspex.examples.silo.tpcc.Schema.D_NEXT_O_ID;
import static io.jspex.examples.silo.tpcc.Schema.D_YTD;
import static io.jspex.examples.silo.tpcc.Schema.H_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.H_C_KEY;
import static io.jspex.examples.silo.tpcc.Schema.H_C_W_ID;
import static io.jspex.examples.silo.tpcc.Schema.NONE;
import static io.jspex.examples.silo.tpcc.Schema.OL_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.OL_DELIVERY_D;
import static io.jspex.examples.silo.tpcc.Schema.O_CARRIER_ID;
import static io.jspex.examples.silo.tpcc.Schema.O_C_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.W_YTD;
import static io.jspex.examples.silo.tpcc.Schema.customerKey;
import static io.jspex.examples.silo.tpcc.Schema.districtOfCustomer;
import static io.jspex.examples.silo.tpcc.Schema.districtOfHistory;
import static io.jspex.examples.silo.tpcc.Schema.districtOfOrder;
import static io.jspex.examples.silo.tpcc.Schema.idOfCustomer;
import static io.jspex.examples.silo.tpcc.Schema.idOfOrder;
import static io.jspex.examples.silo.tpcc.Schema.orderOfLine;

import io.jspex.examples.silo.run.Violations;
import io.jspex.examples.silo.store.Row;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;

/** TPC-C's twelve consistency conditions. */
final class Consistency {
  private static final class DistrictTotals {
    final LongSummaryStatistics orders = new LongSummaryStatistics();
    final LongSummaryStatistics newOrders = new LongSummaryStatistics();
    long declaredLines;
    long lines;
    long history;
    long deliveries;
  }

  private final List<Warehouse> warehouses;
  private final Scale scale;
  private final Violations violations;

  /** By warehouse, then by {@link #slot}. */
  private final long[][] paid;

  Consistency(List<Warehouse> warehouses, Scale scale, Violations violations) {
    this.warehouses = warehouses;
    this.scale = scale;
    this.violations = violations;
    this.paid = new long[warehouses.size()][DISTRICTS * scale.customers()];
  }

  void check() {
    for (Warehouse warehouse : warehouses) {
      for (Row row : warehouse.history.rows()) {
        paid[(int) row.columns[H_C_W_ID]][slot(row.columns[H_C_KEY])] += row.columns[H_AMOUNT];
      }
    }
    for (Warehouse warehouse : warehouses) {
      DistrictTotals[] totals = new DistrictTotals[DISTRICTS];
      Arrays.setAll(totals, district -> new DistrictTotals());
      checkCustomers(warehouse, checkOrders(warehouse, totals), totals);
      checkDistricts(warehouse, totals);
    }
  }

  private int slot(long customerKey) {
    return districtOfCustomer(customerKey) * scale.customers() + idOfCustomer(customerKey);
  }

  /** Returns the amount delivered to each customer. */
  private long[] checkOrders(Warehouse warehouse, DistrictTotals[] totals) {
    long[] delivered = new long[DISTRICTS * scale.customers()];
    List<Row> lines = warehouse.orderLines.rows();
    lines.forEach(line -> totals[districtOfOrder(orderOfLine(line.key))].lines++);
    int next = 0;
    for (Row order : warehouse.orders.rows()) {
      DistrictTotals district = totals[districtOfOrder(order.key)];
      district.orders.accept(idOfOrder(order.key));
      district.declaredLines += order.columns[O_OL_CNT];
      boolean waiting = order.columns[O_CARRIER_ID] == NONE;
      boolean isNew = warehouse.newOrders.contains(order.key);
      require(waiting == isNew, "condition 5 (new orders have no carrier)", warehouse, order);
      int count = 0;
      for (; next < lines.size() && orderOfLine(lines.get(next).key) <= order.key; next++) {
        Row line = lines.get(next);
        boolean undated = line.columns[OL_DELIVERY_D] == NONE;
        require(undated == waiting, "condition 7 (delivered lines have dates)", warehouse, line);
        delivered[slot(order.columns[O_C_KEY])] += undated ? 0 : line.columns[OL_AMOUNT];
        count += orderOfLine(line.key) == order.key ? 1 : 0;
      }
      require(count == order.columns[O_OL_CNT], "condition 6 (an order's lines)", warehouse, order);
    }
    return delivered;
  }

  private void checkCustomers(Warehouse warehouse, long[] delivered, DistrictTotals[] totals) {
    for (Row customer : warehouse.customers.rows()) {
      int slot = slot(customer.key);
      long balance = customer.columns[C_BALANCE];
      require(
          balance == delivered[slot] - paid[warehouse.id][slot],
          "condition 10 (C_BALANCE = deliveries - history)",
          warehouse,
          customer);
      require(
          balance + customer.columns[C_YTD_PAYMENT] == delivered[slot],
          "condition 12 (C_BALANCE + C_YTD_PAYMENT = deliveries)",
          warehouse,
          customer);
      totals[districtOfCustomer(customer.key)].deliveries += customer.columns[C_DELIVERY_CNT];
    }
  }

  private void checkDistricts(Warehouse warehouse, DistrictTotals[] totals) {
    for (Row row : warehouse.newOrders.rows()) {
      totals[districtOfOrder(row.key)].newOrders.accept(idOfOrder(row.key));
    }
    for (Row row : warehouse.history.rows()) {
      totals[districtOfHistory(row.key)].history += row.columns[H_AMOUNT];
    }
    long districtsYtd = 0;
    long history = 0;
    for (Row district : warehouse.districts.rows()) {
      checkDistrict(warehouse, district, totals[(int) district.key]);
      districtsYtd += district.columns[D_YTD];
      history += totals[(int) district.key].history;
    }
    Row info = warehouse.info.rows().get(0);
    long ytd = info.columns[W_YTD];
    require(ytd == districtsYtd, "condition 1 (W_YTD = sum of D_YTD)", warehouse, info);
    require(ytd == history, "condition 8 (W_YTD = history)", warehouse, info);
  }

  private void checkDistrict(Warehouse warehouse, Row row, DistrictTotals totals) {
    long last = row.columns[D_NEXT_O_ID] - 1;
    LongSummaryStatistics waiting = totals.newOrders;
    boolean noneWaiting = waiting.getCount() == 0;
    require(
        last == totals.orders.getMax() && (noneWaiting || last == waiting.getMax()),
        "condition 2 (D_NEXT_O_ID follows the last order)",
        warehouse,
        row);
    require(
        noneWaiting || waiting.getMax() - waiting.getMin() + 1 == waiting.getCount(),
        "condition 3 (new orders are consecutive)",
        warehouse,
        row);
    require(
        totals.declaredLines == totals.lines, "condition 4 (a district's lines)", warehouse, row);
    require(row.columns[D_YTD] == totals.history, "condition 9 (D_YTD = history)", warehouse, row);
    // The standard's constant holds only until the first Delivery, so deliveries are added to it.
    require(
        totals.orders.getCount() - waiting.getCount()
            == scale.deliveredOrders() + totals.deliveries,
        "condition 11 (orders - new orders = deliveries)",
        warehouse,
        row);
  }

  private void require(boolean holds, String rule, Warehouse warehouse, Row row) {
    violations.require(holds, rule, warehouse.id, row.key);
  }
}
