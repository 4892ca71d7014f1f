package io.jspex.examples.intruder;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code intruder}. */
public final class IntruderExample extends ThreadedExample {
  private enum Queues {
    SHARED,
    PRIVATE
  }

  private static final Option TABLE =
      Option.choice("--table", "the table of unfinished flows", MapKind.values());
  private static final Option QUEUES =
      Option.choice("--queues", "the queues of packets and flows", Queues.values());

  public IntruderExample() {
    super(
        "intruder",
        "Reassembles packets into flows and scans them for attacks",
        "flows",
        4096,
        TABLE,
        QUEUES);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    MapKind kind = options.choice(TABLE, MapKind.values()).orElse(MapKind.TREE);
    Queues queues = options.choice(QUEUES, Queues.values()).orElse(Queues.SHARED);
    return new Intruder(
        new Traffic(setup.size(), setup.seed()), kind, queues == Queues.SHARED, setup);
  }
}
