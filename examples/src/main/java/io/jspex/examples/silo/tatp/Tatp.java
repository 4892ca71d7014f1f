package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.PERIODS;
import static io.jspex.examples.silo.tatp.Schema.PERIOD_HOURS;
import static io.jspex.examples.silo.tatp.Schema.TYPES;

import io.jspex.examples.silo.run.Benchmark;
import io.jspex.examples.silo.run.Dice;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Table;
import java.util.List;
import java.util.stream.IntStream;

/** The benchmark. The shards take turns, and subscribers are drawn uniformly within one. */
public final class Tatp implements Benchmark {
  private static final int SUBSCRIBERS_PER_SCALE = 500;

  final List<Shard> shards;
  private final int subscribers;
  private final List<Transaction> transactions;

  public Tatp(Plan plan) {
    subscribers = plan.scale() * SUBSCRIBERS_PER_SCALE;
    Dice rows = new Dice(plan.seed(), "tatp tables");
    shards =
        IntStream.range(0, plan.shards()).mapToObj(id -> new Shard(id, subscribers, rows)).toList();
    Dice requests = new Dice(plan.seed(), "tatp transactions");
    transactions =
        IntStream.range(0, plan.transactions()).mapToObj(id -> draw(id, requests)).toList();
  }

  private Transaction draw(int id, Dice dice) {
    Shard home = shards.get(id % shards.size());
    int subscriber = dice.below(subscribers);
    int kind = dice.below(100);
    if (kind < 35) {
      return new Queries.GetSubscriberData(id, home, subscriber);
    }
    if (kind < 49) {
      return new Updates.UpdateLocation(id, home, subscriber, Shard.anyValue(dice));
    }
    int type = dice.below(TYPES);
    if (kind < 84) {
      return new Queries.GetAccessData(id, home, subscriber, type);
    }
    if (kind < 86) {
      return new Updates.UpdateSubscriberData(
          id, home, subscriber, type, dice.below(2), dice.below(256));
    }
    int period = dice.below(PERIODS);
    if (kind < 96) {
      return new Queries.GetNewDestination(id, home, subscriber, type, period, dice.between(1, 24));
    }
    if (kind < 98) {
      return new Updates.InsertCallForwarding(
          id, home, subscriber, type, period, dice.between(1, PERIOD_HOURS), Shard.anyValue(dice));
    }
    return new Updates.DeleteCallForwarding(id, home, subscriber, type, period);
  }

  @Override
  public List<Table> tables() {
    return shards.stream().flatMap(shard -> shard.tables().stream()).toList();
  }

  @Override
  public List<Transaction> transactions() {
    return transactions;
  }

  @Override
  public void check() {
    Invariants.check(shards, transactions);
  }
}
