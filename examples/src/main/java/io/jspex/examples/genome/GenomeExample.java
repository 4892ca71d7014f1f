package io.jspex.examples.genome;

import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.ThreadedExample;
import io.jspex.examples.threads.Workload;

/** The command {@code genome}. */
public final class GenomeExample extends ThreadedExample {
  private static final Option TABLE =
      Option.choice("--table", "the set of segments", MapKind.hashTables());

  public GenomeExample() {
    super("genome", "Rebuilds a gene from overlapping segments", "segments", 65_536, TABLE);
  }

  @Override
  public Workload prepare(Options options, Setup setup) {
    MapKind kind = options.choice(TABLE, MapKind.hashTables()).orElse(MapKind.FIXED);
    return new Sequencer(new Sample(setup.size(), setup.seed()), kind, setup.sync());
  }
}
