package io.jspex.examples.vacation;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code vacation}. */
public final class VacationExample extends ThreadedExample {
  private static final int DEFAULT_OFFERS = 2048;
  private static final Option TABLE = Option.choice("--table", "the four tables", MapKind.values());
  private static final Option OFFERS =
      new Option(
          "--offers",
          "N",
          "cars, flights and rooms on sale, of each (default " + DEFAULT_OFFERS + ")");

  public VacationExample() {
    super(
        "vacation",
        "Reserves cars, flights and rooms for customers",
        "requests",
        20_000,
        TABLE,
        OFFERS);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    MapKind kind = options.choice(TABLE, MapKind.values()).orElse(MapKind.TREE);
    int offers = options.count(OFFERS, MAX_COUNT, DEFAULT_OFFERS);
    return new Vacation(new Requests(setup.size(), offers, setup.seed()), kind, setup.sync());
  }
}
