package io.jspex.internal.hwmodel.stats;

/** One named count. */
public final class Counter {
  static final int NOT_BY_SITE = -1;

  private final Counters owner;
  private final int column;
  long value;

  Counter(Counters owner, int column) {
    this.owner = owner;
    this.column = column;
  }

  public void increment() {
    add(1);
  }

  public void add(long amount) {
    if (owner.counting) {
      value += amount;
      if (column != NOT_BY_SITE) {
        owner.addToSites(column, amount);
      }
    }
  }

  /** Adds what was counted elsewhere to the total alone, whether or not counting is on. */
  public void addToTotal(long amount) {
    value += amount;
  }

  /** The same for the sites that are being charged, which {@link #addToTotal} leaves out. */
  public void addToSites(long amount) {
    if (column != NOT_BY_SITE) {
      owner.addToSites(column, amount);
    }
  }

  /**
   * Adds to the total and to one site, whatever is being charged, and whether or not counting is
   * on.
   */
  public void addAt(int site, long amount) {
    value += amount;
    if (column != NOT_BY_SITE) {
      owner.addToSite(site, column, amount);
    }
  }

  public long value() {
    return value;
  }
}
