package io.jspex.examples.silo.tpcc;

import io.jspex.examples.silo.store.Table;
import java.util.List;

/** One warehouse's part of each table. */
final class Warehouse {
  /** Those of the warehouses start above the item table's 0. */
  private static final int TABLE_IDS = 16;

  final int id;
  final Table info;
  final Table districts;
  final Table customers;
  final Table customersByName;
  final Table history;
  final Table orders;
  final Table ordersByCustomer;
  final Table newOrders;
  final Table orderLines;
  final Table stock;

  /** Each district's next order to deliver, which saves scanning past deleted new orders. */
  final Table nextDeliveries;

  Warehouse(int id) {
    this.id = id;
    int table = (id + 1) * TABLE_IDS;
    info = new Table(table++, 2, 0);
    districts = new Table(table++, 3, 0);
    customers = new Table(table++, 5, 0);
    customersByName = new Table(table++, Schema.NAMESAKES, 0);
    history = new Table(table++, 3, Schema.ID_BITS);
    orders = new Table(table++, 4, 0);
    ordersByCustomer = new Table(table++, 1, Schema.ID_BITS);
    newOrders = new Table(table++, 0, Schema.ID_BITS);
    orderLines = new Table(table++, 5, Schema.LINE_BITS);
    stock = new Table(table++, 4, 0);
    nextDeliveries = new Table(table, 1, 0);
  }

  List<Table> tables() {
    return List.of(
        info,
        districts,
        customers,
        customersByName,
        history,
        orders,
        ordersByCustomer,
        newOrders,
        orderLines,
        stock,
        nextDeliveries);
  }
}
