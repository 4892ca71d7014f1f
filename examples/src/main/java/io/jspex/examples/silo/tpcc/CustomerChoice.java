package io.jspex.examples.silo.tpcc;

import io.jspex.examples.silo.run.Session;

/** A customer, given by id or by last name. */
record CustomerChoice(Warehouse warehouse, long key, boolean byName) {
  /** Continues with {@code step} on the customer's row. Of namesakes, the middle one is meant. */
  void find(Session session, int step) {
    long customer = key;
    if (byName) {
      long[] namesakes = session.read(warehouse.customersByName, key);
      if (namesakes == null) {
        return;
      }
      customer = namesakes[Schema.NAMESAKES / 2];
    }
    session.then(step, warehouse.customers, customer, 0);
  }
}
