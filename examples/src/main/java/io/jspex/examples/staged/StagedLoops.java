package io.jspex.examples.staged;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import java.util.List;

/** The command of the four kernels that are written for a superthreaded machine. */
public final class StagedLoops implements Example {
  /** A kernel, with its default and largest sizes. */
  enum Choice {
    ARCS(30_000, 10_000_000),
    SPMV(2_000, 5_000_000),
    LZ77(8_000, 100_000_000),
    TRIANGLE(200, 100_000);

    private final int defaultSize;
    private final int maxSize;

    Choice(int defaultSize, int maxSize) {
      this.defaultSize = defaultSize;
      this.maxSize = maxSize;
    }

    Kernel generate(int size, long seed) {
      return switch (this) {
        case ARCS -> new ArcScan(size, seed);
        case SPMV -> new RowProducts(size, seed);
        case LZ77 -> new ChainMatcher(size, seed);
        case TRIANGLE -> new Triangle(size, seed);
      };
    }
  }

  private static final Option KERNEL = Option.choice("--kernel", "the loop", Choice.values());
  private static final Option SIZE =
      new Option(
          "--size", "N", "arcs, rows, bytes or rows to generate (default 30000, 2000, 8000, 200)");

  private StagedLoops() {}

  public static Example example() {
    return new StagedLoops();
  }

  @Override
  public String name() {
    return "staged";
  }

  @Override
  public String summary() {
    return "inner loops that fork early and declare their stores";
  }

  @Override
  public List<Option> options() {
    return List.of(KERNEL, SIZE, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    Choice choice = options.choice(KERNEL, Choice.values()).orElse(Choice.ARCS);
    Kernel kernel =
        choice.generate(options.count(SIZE, choice.maxSize, choice.defaultSize), options.seed());
    report.time(() -> Regions.measure(name(), kernel::run));
    kernel.check();
    kernel.summarise(report);
  }
}
