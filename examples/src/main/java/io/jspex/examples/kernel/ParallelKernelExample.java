package io.jspex.examples.kernel;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Team;
import java.util.List;

/** The command of a threaded kernel: generate, warm up, measure, check and summarise. */
public record ParallelKernelExample(
    String name, String summary, Size size, int defaultThreads, Generator generator)
    implements Example {
  /** A fixed number, since a machine that only observes lets the program see the host's cores. */
  private static final int DEFAULT_THREADS = 16;

  /** Makes a kernel's input, which does not depend on the number of threads. */
  public interface Generator {
    ParallelKernel generate(int size, long seed, int threads);
  }

  public ParallelKernelExample(String name, String summary, Size size, Generator generator) {
    this(name, summary, size, DEFAULT_THREADS, generator);
  }

  private Option threadsOption() {
    return new Option(
        "--threads", "N", "threads that share the work (default " + defaultThreads + ")");
  }

  @Override
  public List<Option> options() {
    return List.of(size.option(), Option.SEED, threadsOption(), Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    Option option = threadsOption();
    options.refuseBoth(Option.SERIAL, option);
    int threads =
        options.has(Option.SERIAL) ? 1 : options.count(option, Team.MAX_THREADS, defaultThreads);
    ParallelKernel kernel = generator.generate(size.chosenIn(options), options.seed(), threads);
    Team.measure(name, threads, kernel::warmUp, kernel::work);
    kernel.check();
    kernel.summarise(report);
  }
}
