package io.jspex.examples.hashtable;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.maps.ChainedMap;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code hashtable}. */
public final class HashtableExample extends ThreadedExample {
  private static final Option TABLE = Option.choice("--table", "the table", MapKind.hashTables());
  private static final Option BUCKETS =
      new Option("--buckets", "N", "buckets at the start (default: twice the size)");

  public HashtableExample() {
    super("hashtable", "Counts random keys in one hash table", "keys", 30_000, TABLE, BUCKETS);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    MapKind kind = options.choice(TABLE, MapKind.hashTables()).orElse(MapKind.FIXED);
    int buckets =
        options.count(
            BUCKETS, ChainedMap.bucketsFor(MAX_COUNT), ChainedMap.bucketsFor(setup.size()));
    return new KeyCounts(setup, kind, buckets);
  }
}
