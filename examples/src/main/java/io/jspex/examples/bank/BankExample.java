package io.jspex.examples.bank;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.SyncMode;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code bank}. */
public final class BankExample extends ThreadedExample {
  private static final int DEFAULT_ACCOUNTS = 4096;
  private static final Option ACCOUNTS =
      new Option("--accounts", "N", "accounts, at least 2 (default " + DEFAULT_ACCOUNTS + ")");

  public BankExample() {
    super("bank", "Transfers between random accounts", "transfers", 30_000, ACCOUNTS);
  }

  @Override
  protected SyncMode[] syncModes() {
    return SyncMode.values();
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    int accounts = (int) options.number(ACCOUNTS, 2, MAX_COUNT, DEFAULT_ACCOUNTS);
    return new Bank(setup, accounts, syncMode(options) == SyncMode.FINE);
  }
}
