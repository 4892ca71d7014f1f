package io.jspex.examples.refcount;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code refcount}. */
public final class RefcountExample extends ThreadedExample {
  private enum Owner {
    PRIVATE,
    SHARED
  }

  /** CPython 2's check interval. */
  private static final int DEFAULT_INTERVAL = 100;

  private static final Option FREE_LIST =
      Option.choice("--free-list", "the list of dead objects", Owner.values());
  private static final Option INTERVAL =
      new Option(
          "--interval",
          "N",
          "interpreted instructions in a critical section (default " + DEFAULT_INTERVAL + ")");

  public RefcountExample() {
    super(
        "refcount",
        "Interprets a script on shared objects that count their references",
        "iterations",
        30_000,
        FREE_LIST,
        INTERVAL);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    Owner owner = options.choice(FREE_LIST, Owner.values()).orElse(Owner.PRIVATE);
    int interval = options.count(INTERVAL, MAX_COUNT, DEFAULT_INTERVAL);
    return new Interpretation(setup, interval, owner == Owner.SHARED);
  }
}
