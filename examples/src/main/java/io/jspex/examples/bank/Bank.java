package io.jspex.examples.bank;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.Arrays;

/** Random transfers. Accounts may be overdrawn, so the balances do not depend on the order. */
final class Bank implements Workload {
  private static final long OPENING_BALANCE = 1000;
  private static final int MAX_AMOUNT = 100;

  private static final class Account {
    long balance = OPENING_BALANCE;
  }

  private interface Ledger {
    void transfer(int payer, int payee, int amount);
  }

  private final int transfers;
  private final Sync sync;
  private final boolean locksEachAccount;
  private final Draws draws;
  private final Account[] accounts;

  Bank(Setup setup, int accountCount, boolean locksEachAccount) {
    this.transfers = setup.size();
    this.sync = setup.sync();
    this.locksEachAccount = locksEachAccount;
    this.draws = new Draws(setup.seed(), "transfers");
    this.accounts = new Account[accountCount];
    Arrays.setAll(accounts, id -> new Account());
  }

  @Override
  public void work(Worker worker) {
    Ledger ledger = locksEachAccount ? this::transferUnderOwnLocks : this::transfer;
    perform(worker.from(transfers), worker.to(transfers), ledger);
  }

  private void perform(int from, int to, Ledger ledger) {
    int count = accounts.length;
    for (long i = from; i < to; i++) {
      int payer = draws.below(count, 3 * i);
      int payee = (payer + 1 + draws.below(count - 1, 3 * i + 1)) % count;
      ledger.transfer(payer, payee, 1 + draws.below(MAX_AMOUNT, 3 * i + 2));
    }
  }

  private void transfer(int payer, int payee, int amount) {
    sync.run(() -> move(accounts[payer], accounts[payee], amount));
  }

  /** Locking in the order of the ids prevents deadlock. */
  private void transferUnderOwnLocks(int payer, int payee, int amount) {
    synchronized (accounts[Math.min(payer, payee)]) {
      synchronized (accounts[Math.max(payer, payee)]) {
        move(accounts[payer], accounts[payee], amount);
      }
    }
  }

  private static void move(Account payer, Account payee, int amount) {
    payer.balance -= amount;
    payee.balance += amount;
  }

  @Override
  public void check() {
    long[] expected = new long[accounts.length];
    Arrays.fill(expected, OPENING_BALANCE);
    perform(
        0,
        transfers,
        (payer, payee, amount) -> {
          expected[payer] -= amount;
          expected[payee] += amount;
        });
    for (int id = 0; id < accounts.length; id++) {
      requireEqual(accounts[id].balance, expected[id], "the balance of account %d", id);
    }
  }

  @Override
  public void summarise(Report report) {
    long total = 0;
    Checksum balances = new Checksum();
    for (int id = 0; id < accounts.length; id++) {
      total += accounts[id].balance;
      balances.add(id, accounts[id].balance);
    }
    report.put("total", total);
    report.put("checksum", balances.value());
  }
}
