package io.jspex.examples.irregular;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.gpu.LoopExample;
import io.jspex.examples.kernel.Size;
import java.util.List;

/** Stand-ins for the loops that Liu, Eisenbeis and Gaudiot order with tags. */
public final class IrregularLoops {
  private enum Name {
    CONT,
    DECOMPRESS,
    REBUILD
  }

  private static final Option KERNEL = Option.choice("--kernel", "the loop", Name.values());

  private IrregularLoops() {}

  public static Example example() {
    return new LoopExample(
        "irregular",
        "loops that declare their indirect reads and writes",
        new Size("iterations", 16_384, 10_000_000),
        List.of(KERNEL),
        (size, random, options) ->
            switch (options.choice(KERNEL, Name.values()).orElse(Name.CONT)) {
              case CONT -> new ClusterMeans(size, random);
              case DECOMPRESS -> new Decompress(size, random);
              case REBUILD -> new GridRebuild(size, random);
            });
  }
}
