package io.jspex.examples.silo.run;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.Tasks;
import io.jspex.examples.silo.store.Table;
import io.jspex.examples.silo.tatp.Tatp;
import io.jspex.examples.silo.tpcc.Tpcc;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ValidationTest {
  private static final Transaction IDLE =
      new Transaction(0, 0, 0) {
        @Override
        protected void begin(Session session) {}

        @Override
        protected void step(Session session, int step, Table table, long key, long carried) {}
      };

  private interface Access {
    void on(Session session, Table table);
  }

  /** A transaction's access to a table that holds 10 and 20, and the key that another writes. */
  private record Race(String name, Access access, long written) {}

  static List<Race> races() {
    return List.of(
        new Race("read", (session, table) -> session.read(table, 10), 10),
        new Race("update", (session, table) -> session.update(table, 10), 10),
        new Race("delete", (session, table) -> session.delete(table, 10), 10),
        new Race("insert", (session, table) -> session.insert(table, 15), 15),
        new Race("missed read", (session, table) -> session.read(table, 15), 15),
        new Race("missed delete", (session, table) -> session.delete(table, 15), 15),
        new Race("phantom", (session, table) -> session.readFirst(table, 11, 30), 15));
  }

  private static Table after(Consumer<Table> access) {
    Table table = new Table(0, 1, 0);
    table.load(10, 1);
    table.load(20, 2);
    access.accept(table);
    return table;
  }

  @ParameterizedTest
  @MethodSource("races")
  void tasksNoticeAWriteBetweenAccessAndCommit(Race race) {
    StepLog log = new StepLog(IDLE, 0);
    Table table = after(loaded -> race.access.on(log, loaded));
    assertThat(log.isValid()).isTrue();
    table.load(race.written, 7);
    assertThat(log.isValid()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("races")
  void threadsNoticeAWriteBetweenAccessAndCommit(Race race) {
    LockingSession session = new LockingSession(IDLE);
    after(loaded -> race.access.on(session, loaded));
    assertThat(session.tryCommit()).isTrue();
    after(loaded -> race.access.on(session, loaded)).load(race.written, 7);
    assertThat(session.tryCommit()).isFalse();
  }

  @Test
  void threadsRefuseARowThatAnotherHasLocked() {
    LockingSession session = new LockingSession(IDLE);
    requireNonNull(after(loaded -> session.read(loaded, 10)).find(10, null)).lock();
    assertThat(session.tryCommit()).isFalse();
  }

  /** Harsher than any realms: transactions overlap at random, even those of one warehouse. */
  @Test
  void singleIsRightHoweverTransactionsOverlap() {
    for (Benchmark benchmark :
        List.of(new Tpcc(new Plan(2, 1, 600, 1), true), new Tatp(new Plan(1, 1, 10_000, 1)))) {
      Random random = new Random(1);
      List<Transaction> transactions = benchmark.transactions();
      Tasks.run(
          () -> transactions.forEach(each -> Attempt.enqueue(random.nextInt(4000), each, false)));
      benchmark.check();
      assertThat(transactions).anyMatch(transaction -> transaction.retries() > 0);
    }
  }
}
