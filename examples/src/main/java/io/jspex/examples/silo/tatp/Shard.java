package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.PERIODS;
import static io.jspex.examples.silo.tatp.Schema.PERIOD_BITS;
import static io.jspex.examples.silo.tatp.Schema.PERIOD_HOURS;
import static io.jspex.examples.silo.tatp.Schema.TYPES;
import static io.jspex.examples.silo.tatp.Schema.TYPE_BITS;
import static io.jspex.examples.silo.tatp.Schema.forwardingKey;
import static io.jspex.examples.silo.tatp.Schema.numberOf;
import static io.jspex.examples.silo.tatp.Schema.typeKey;

import io.jspex.examples.silo.run.Dice;
import io.jspex.examples.silo.store.Table;
import java.util.List;

/** Some subscribers' part of each table. It is allocated in one piece, so it shares no line. */
final class Shard {
  private static final int TABLE_IDS = 8;

  final int id;
  final Table subscribers;
  final Table subscribersByNumber;
  final Table accessData;
  final Table facilities;
  final Table forwardings;

  /** How many forwardings each subscriber was loaded with. */
  final int[] loadedForwardings;

  Shard(int id, int size, Dice dice) {
    this.id = id;
    loadedForwardings = new int[size];
    int table = id * TABLE_IDS;
    subscribers = new Table(table++, 4, 0);
    subscribersByNumber = new Table(table++, 1, 0);
    accessData = new Table(table++, 1, TYPE_BITS);
    facilities = new Table(table++, 2, TYPE_BITS);
    forwardings = new Table(table, 2, TYPE_BITS + PERIOD_BITS);
    for (int subscriber = 0; subscriber < size; subscriber++) {
      load(subscriber, dice);
    }
  }

  private void load(int subscriber, Dice dice) {
    subscribers.load(subscriber, dice.below(2), anyValue(dice), anyValue(dice), anyValue(dice));
    subscribersByNumber.load(numberOf(subscriber), subscriber);
    int[] types = dice.shuffled(TYPES);
    for (int i = dice.below(TYPES); i >= 0; i--) {
      accessData.load(typeKey(subscriber, types[i]), anyValue(dice));
    }
    types = dice.shuffled(TYPES);
    for (int i = dice.below(TYPES); i >= 0; i--) {
      long facility = typeKey(subscriber, types[i]);
      facilities.load(facility, dice.percent(85) ? 1 : 0, dice.below(256));
      int[] periods = dice.shuffled(PERIODS);
      int count = dice.between(0, PERIODS);
      for (int j = 0; j < count; j++) {
        int end = periods[j] * PERIOD_HOURS + dice.between(1, PERIOD_HOURS);
        forwardings.load(forwardingKey(facility, periods[j]), end, anyValue(dice));
      }
      loadedForwardings[subscriber] += count;
    }
  }

  static int anyValue(Dice dice) {
    return 1 + dice.below(Integer.MAX_VALUE);
  }

  List<Table> tables() {
    return List.of(subscribers, subscribersByNumber, accessData, facilities, forwardings);
  }
}
