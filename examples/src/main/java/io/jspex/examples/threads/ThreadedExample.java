package io.jspex.examples.threads;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import java.util.List;
import java.util.stream.Stream;

/** The command that threaded examples share: generate, run the threads, check and summarise. */
public abstract class ThreadedExample implements Example {
  /** The most of anything that is generated. */
  protected static final int MAX_COUNT = 20_000_000;

  private static final Option THREADS =
      new Option("--threads", "N", "threads that share the work (default: one for each core)");

  private final String name;
  private final String summary;
  private final int defaultSize;
  private final Option size;
  private final List<Option> ownOptions;

  protected ThreadedExample(
      String name, String summary, String sizeUnit, int defaultSize, Option... ownOptions) {
    this.name = name;
    this.summary = summary;
    this.defaultSize = defaultSize;
    this.size = Option.size(sizeUnit, defaultSize);
    this.ownOptions = List.of(ownOptions);
  }

  /** Reads the example's own options and generates its input. */
  public abstract Workload prepare(Options options, Setup setup);

  protected SyncMode[] syncModes() {
    return new SyncMode[] {SyncMode.TRANSACTIONS, SyncMode.LOCK};
  }

  protected final SyncMode syncMode(Options options) {
    return options.choice(syncOption(), syncModes()).orElse(SyncMode.TRANSACTIONS);
  }

  private Option syncOption() {
    return Option.choice("--sync", "what guards shared data", syncModes());
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final List<Option> options() {
    Stream<Option> common = Stream.of(size, Option.SEED, THREADS, syncOption(), Option.SERIAL);
    return Stream.concat(common, ownOptions.stream()).toList();
  }

  @Override
  public final void run(Options options, Report report) {
    options.refuseBoth(Option.SERIAL, THREADS);
    options.refuseBoth(Option.SERIAL, syncOption());
    boolean serial = options.has(Option.SERIAL);
    int cores = Runtime.getRuntime().availableProcessors();
    Setup setup =
        new Setup(
            options.count(size, MAX_COUNT, defaultSize),
            options.seed(),
            serial ? 1 : options.count(THREADS, Team.MAX_THREADS, cores),
            serial ? Sync.none() : syncMode(options).newSync());
    Workload workload = prepare(options, setup);
    Team.measure(name, setup.threads(), workload::work);
    workload.check();
    workload.summarise(report);
  }
}
