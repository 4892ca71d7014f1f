package io.jspex.internal.hwmodel.stats;

/** One named count. */
public final class Counter {
  static final int NOT_BY_SITE = -1;

  private final Counters owner;
  private final int column;
  private long value;

  Counter(Counters owner, int column) {
    this.owner = owner;
    this.column = column;
  }

  public void increment() {
    add(1);
  }

  public void add(long amount) {
    value += amount;
    if (column != NOT_BY_SITE) {
      owner.addToSite(column, amount);
    }
  }

  public long value() {
    return value;
  }
}
