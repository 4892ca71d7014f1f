package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.BIT_1;
import static io.jspex.examples.silo.tatp.Schema.DATA_A;
import static io.jspex.examples.silo.tatp.Schema.END_TIME;
import static io.jspex.examples.silo.tatp.Schema.PERIOD_HOURS;
import static io.jspex.examples.silo.tatp.Schema.TYPE_BITS;
import static io.jspex.examples.silo.tatp.Schema.VLR_LOCATION;
import static io.jspex.examples.silo.tatp.Schema.facilityOf;
import static io.jspex.examples.silo.tatp.Schema.periodOf;

import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.run.Violations;
import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What must hold of one shard after its transactions have run in any order. */
final class Invariants {
  private final Shard shard;
  private final Violations violations;
  private final int[] expectedForwardings;

  // For each key that was written, whether it now holds a value that a request gave it.
  private final Map<Long, Boolean> locations = new HashMap<>();
  private final Map<Long, Boolean> bits = new HashMap<>();
  private final Map<Long, Boolean> facilityData = new HashMap<>();

  private Invariants(Shard shard, Violations violations) {
    this.shard = shard;
    this.violations = violations;
    this.expectedForwardings = shard.loadedForwardings.clone();
  }

  static void check(List<Shard> shards, List<Transaction> transactions) {
    Violations violations = new Violations();
    List<Invariants> byShard =
        shards.stream().map(shard -> new Invariants(shard, violations)).toList();
    transactions.forEach(request -> byShard.get(request.shard).tally((Request) request));
    byShard.forEach(Invariants::compare);
    violations.throwIfAny();
  }

  private void tally(Request request) {
    int subscriber = request.subscriber;
    if (request instanceof Queries.GetSubscriberData) {
      require(request.succeeded(), "the reply about a subscriber", subscriber);
    } else if (request instanceof Updates.UpdateLocation update) {
      note(locations, shard.subscribers, subscriber, VLR_LOCATION, update.location);
    } else if (request instanceof Updates.UpdateSubscriberData update) {
      if (shard.facilities.contains(update.facilityKey)) {
        note(bits, shard.subscribers, subscriber, BIT_1, update.bit);
        note(facilityData, shard.facilities, update.facilityKey, DATA_A, update.data);
      }
    } else if (request instanceof Updates.InsertCallForwarding && request.succeeded()) {
      expectedForwardings[subscriber]++;
    } else if (request instanceof Updates.DeleteCallForwarding && request.succeeded()) {
      expectedForwardings[subscriber]--;
    }
  }

  private static void note(Map<Long, Boolean> held, Table table, long key, int column, long value) {
    Row row = table.find(key, null);
    held.merge(key, row != null && row.present && row.columns[column] == value, Boolean::logicalOr);
  }

  private void compare() {
    locations.forEach((key, held) -> require(held, "the update of a location", key));
    bits.forEach((key, held) -> require(held, "the update of a subscriber's bit", key));
    facilityData.forEach((key, held) -> require(held, "the update of a facility", key));
    int[] forwardings = new int[expectedForwardings.length];
    for (Row row : shard.forwardings.rows()) {
      long facility = facilityOf(row.key);
      long hours = row.columns[END_TIME] - (long) periodOf(row.key) * PERIOD_HOURS;
      require(shard.facilities.contains(facility), "a forwarding's facility", row.key);
      require(hours >= 1 && hours <= PERIOD_HOURS, "a forwarding's hours", row.key);
      forwardings[(int) (facility >>> TYPE_BITS)]++;
    }
    for (int id = 0; id < forwardings.length; id++) {
      require(forwardings[id] == expectedForwardings[id], "the count of forwardings", id);
    }
  }

  private void require(boolean holds, String rule, long key) {
    violations.require(holds, rule, shard.id, key);
  }
}
