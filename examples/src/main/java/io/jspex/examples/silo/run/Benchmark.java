package io.jspex.examples.silo.run;

import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.threads.Checksum;
import java.util.List;

/** A loaded database, and the transactions to run on it once. */
public interface Benchmark {
  List<Table> tables();

  List<Transaction> transactions();

  /**
   * After the run: throws {@link io.jspex.examples.command.WrongAnswerException} if it is wrong.
   */
  void check();

  default Outcome outcome() {
    long rows = 0;
    Checksum contents = new Checksum();
    for (Table table : tables()) {
      for (Row row : table.rows()) {
        long folded = 0;
        for (int column = 0; column < table.width; column++) {
          folded = folded * 1_000_003 + row.columns[column];
        }
        contents.add(table.rank(row.key), folded);
        rows++;
      }
    }
    Checksum replies = new Checksum();
    transactions().forEach(transaction -> transaction.addReplyTo(replies));
    return new Outcome(rows, contents.value(), replies.value());
  }
}
