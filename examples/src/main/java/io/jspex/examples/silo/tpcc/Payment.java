package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.C_BALANCE;
import static io.jspex.examples.silo.tpcc.Schema.C_PAYMENT_CNT;
import static io.jspex.examples.silo.tpcc.Schema.C_YTD_PAYMENT;
import static io.jspex.examples.silo.tpcc.Schema.D_YTD;
import static io.jspex.examples.silo.tpcc.Schema.H_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.H_C_KEY;
import static io.jspex.examples.silo.tpcc.Schema.H_C_W_ID;
import static io.jspex.examples.silo.tpcc.Schema.W_YTD;
import static io.jspex.examples.silo.tpcc.Schema.dateOf;
import static io.jspex.examples.silo.tpcc.Schema.historyKey;

import io.jspex.examples.silo.run.Session;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;

/** Credits a customer's payment to a warehouse and district, and records it. */
final class Payment extends Transaction {
  private static final int PAY_WAREHOUSE = 0;
  private static final int PAY_DISTRICT = 1;
  private static final int CHARGE_CUSTOMER = 2;
  private static final int RECORD = 3;

  final int district;
  final int amount;
  final CustomerChoice payer;
  private final Warehouse home;

  Payment(int id, Warehouse home, int district, CustomerChoice payer, int amount) {
    super(id, home.id, 1);
    this.home = home;
    this.district = district;
    this.payer = payer;
    this.amount = amount;
  }

  @Override
  protected void begin(Session session) {
    session.then(PAY_WAREHOUSE, home.info, 0, 0);
    session.then(PAY_DISTRICT, home.districts, district, 0);
    payer.find(session, CHARGE_CUSTOMER);
  }

  @Override
  protected void step(Session session, int step, Table table, long key, long carried) {
    long[] row = step == RECORD ? session.insert(table, key) : session.update(table, key);
    if (row == null) {
      return;
    }
    switch (step) {
      case PAY_WAREHOUSE -> row[W_YTD] += amount;
      case PAY_DISTRICT -> row[D_YTD] += amount;
      case CHARGE_CUSTOMER -> {
        row[C_BALANCE] -= amount;
        row[C_YTD_PAYMENT] += amount;
        row[C_PAYMENT_CNT]++;
        reply(0, row[C_BALANCE]);
        session.then(RECORD, home.history, historyKey(district, key, dateOf(id)), key);
      }
      default -> {
        row[H_C_W_ID] = payer.warehouse().id;
        row[H_C_KEY] = carried;
        row[H_AMOUNT] = amount;
      }
    }
  }
}
