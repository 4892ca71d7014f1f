package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Table;
import java.util.List;

/** Runs transactions in turn, with steps as plain calls. */
public final class SerialForm extends InPlaceSession {
  private Transaction current;

  private SerialForm(Transaction first) {
    current = first;
  }

  public static void run(List<Transaction> transactions) {
    SerialForm session = new SerialForm(transactions.get(0));
    for (Transaction transaction : transactions) {
      session.current = transaction;
      transaction.begin(session);
    }
  }

  @Override
  public void then(int step, Table table, long key, long carried) {
    current.step(this, step, table, key, carried);
  }
}
