package io.jspex.examples.counter;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import java.util.List;

/** The command {@code counter}. */
public final class CounterExample implements Example {
  private static final int DEFAULT_REALMS = 16;
  private static final int MAX_REALMS = 1024;
  private static final int DEFAULT_STAGES = 1000;
  private static final int MAX_STAGES = 100_000_000;
  private static final Option REALMS =
      new Option(
          "--realms", "N", "realms, each a chain of stages (default " + DEFAULT_REALMS + ")");
  private static final Option SIZE = Option.size("stages of each realm", DEFAULT_STAGES);

  @Override
  public String name() {
    return "counter";
  }

  @Override
  public String summary() {
    return "Realms that work alone, and increment one shared counter after each stage";
  }

  @Override
  public List<Option> options() {
    return List.of(REALMS, SIZE, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    Counter counter =
        new Counter(
            options.count(REALMS, MAX_REALMS, DEFAULT_REALMS),
            options.count(SIZE, MAX_STAGES, DEFAULT_STAGES),
            options.seed());
    if (options.has(Option.SERIAL)) {
      report.time(() -> Regions.measure(name(), counter::runSerially));
    } else {
      report.time(counter::runAsTasks);
    }
    counter.check();
    report.put("total", counter.total());
    report.put("checksum", counter.checksum());
  }
}
