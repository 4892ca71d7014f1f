package io.jspex.examples.silo.tpcc;

/** The sizes of the tables. Customers are per district, and each starts with one order. */
record Scale(int items, int customers) {
  static Scale percentOfStandard(int percent) {
    return new Scale(1000 * percent, 30 * percent);
  }

  int lastNames() {
    return customers / Schema.NAMESAKES;
  }

  int deliveredOrders() {
    return customers * 7 / 10;
  }
}
