package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.DISTRICTS;
import static io.jspex.examples.silo.tpcc.Schema.MAX_LINES;
import static io.jspex.examples.silo.tpcc.Schema.MIN_LINES;
import static io.jspex.examples.silo.tpcc.Schema.customerKey;

import io.jspex.examples.silo.run.Dice;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;
import java.util.List;

/** Draws the transactions. The warehouses take turns to be their home. */
final class Terminal {
  private final List<Warehouse> warehouses;
  private final Table items;
  private final Scale scale;
  private final boolean remote;
  private final Dice dice;

  Terminal(List<Warehouse> warehouses, Table items, Scale scale, boolean remote, long seed) {
    this.warehouses = warehouses;
    this.items = items;
    this.scale = scale;
    this.remote = remote;
    this.dice = new Dice(seed, "tpcc transactions");
  }

  Transaction next(int id) {
    Warehouse home = warehouses.get(id % warehouses.size());
    int district = dice.below(DISTRICTS);
    int kind = dice.below(100);
    if (kind < 45) {
      return new NewOrder(id, home, items, district, customerById(district), lines(home));
    }
    if (kind < 88) {
      Warehouse payers = sometimesOther(home, 15);
      int elsewhere = dice.below(DISTRICTS);
      CustomerChoice payer = customer(payers, payers == home ? district : elsewhere);
      return new Payment(id, home, district, payer, dice.between(100, 500_000));
    }
    if (kind < 92) {
      return new Delivery(id, home, dice.between(1, 10));
    }
    if (kind < 96) {
      return new OrderStatus(id, customer(home, district));
    }
    return new StockLevel(id, home, scale.items(), district, dice.between(10, 20));
  }

  private NewOrder.Line[] lines(Warehouse home) {
    NewOrder.Line[] lines = new NewOrder.Line[dice.between(MIN_LINES, MAX_LINES)];
    int count = 0;
    while (count < lines.length) {
      int item = skewed(scale.items(), 12);
      if (!hasItem(lines, count, item)) {
        Warehouse supplier = count == 0 ? sometimesOther(home, 1) : home;
        lines[count++] = new NewOrder.Line(item, supplier, dice.between(1, 10));
      }
    }
    return lines;
  }

  private static boolean hasItem(NewOrder.Line[] lines, int count, int item) {
    for (int i = 0; i < count; i++) {
      if (lines[i].item() == item) {
        return true;
      }
    }
    return false;
  }

  /** Rolls the same dice without remote accesses, so that the rest of the work stays the same. */
  private Warehouse sometimesOther(Warehouse home, int percent) {
    boolean other = dice.percent(percent);
    int offset = 1 + dice.below(warehouses.size() - 1);
    return remote && other ? warehouses.get((home.id + offset) % warehouses.size()) : home;
  }

  private CustomerChoice customer(Warehouse warehouse, int district) {
    boolean byName = dice.percent(60);
    long key =
        byName ? customerKey(district, skewed(scale.lastNames(), 3)) : customerById(district);
    return new CustomerChoice(warehouse, key, byName);
  }

  private long customerById(int district) {
    return customerKey(district, skewed(scale.customers(), 2));
  }

  /** TPC-C's NURand. At full scale, the divisors give its constants 8191, 1023 and 255. */
  private int skewed(int bound, int divisor) {
    return (dice.below(Integer.highestOneBit(bound / divisor)) | dice.below(bound)) % bound;
  }
}
