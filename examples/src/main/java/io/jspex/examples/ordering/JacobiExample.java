package io.jspex.examples.ordering;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Team;
import java.util.List;

/** The command {@code jacobi}. */
public final class JacobiExample implements Example {
  private static final int DEFAULT_CELLS = 1024;
  private static final int DEFAULT_STEPS = 100;
  private static final int DEFAULT_DELAY = 250;
  private static final int MOST = 1_000_000;
  private static final Option SIZE = Option.size("cells", DEFAULT_CELLS);
  private static final Option STEPS =
      new Option("--steps", "N", "steps, each ending at a barrier (default " + DEFAULT_STEPS + ")");
  private static final Option DELAY =
      new Option(
          "--delay",
          "N",
          "turns of a 5-bytecode loop that hold up one thread in each step (default "
              + DEFAULT_DELAY
              + ")");
  private static final Option THREADS =
      new Option("--threads", "N", "threads that share the rod (default: one for each core)");

  @Override
  public String name() {
    return "jacobi";
  }

  @Override
  public String summary() {
    return "Relaxes a rod in unbalanced steps, between barriers at which threads spin";
  }

  @Override
  public List<Option> options() {
    return List.of(SIZE, Option.SEED, STEPS, DELAY, THREADS, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.SERIAL, THREADS);
    int cores = Runtime.getRuntime().availableProcessors();
    int threads = options.has(Option.SERIAL) ? 1 : options.count(THREADS, Team.MAX_THREADS, cores);
    Jacobi rod =
        new Jacobi(
            options.count(SIZE, MOST, DEFAULT_CELLS),
            options.count(STEPS, MOST, DEFAULT_STEPS),
            (int) options.number(DELAY, 0, MOST, DEFAULT_DELAY),
            threads,
            options.seed());
    Team.measure(name(), threads, rod::work);
    rod.check();
    rod.summarise(report);
  }
}
