package io.jspex.examples.selective;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.kernel.Kernel;
import java.util.List;

/** The command of a {@link ThreePathLoop}, for trying a cost model on any P, D and Q. */
public final class ThreePaths implements Example {
  private static final int DEFAULT_SIZE = 10_000;
  private static final int MAX_SIZE = 100_000_000;
  private static final int MAX_ROUNDS = 100_000;
  private static final Option SIZE = Option.size("iterations", DEFAULT_SIZE);
  private static final Option FIRST =
      new Option("--first", "N", "iterations in 1000 that take the first path (default 575)");
  private static final Option SECOND =
      new Option("--second", "N", "and the second; the rest take the third (default 125)");
  private static final Option ACCURACY =
      new Option("--accuracy", "N", "right guesses in 1000 on the third path (default 1000)");
  private static final Option DELAY1 = delay(1, 5);
  private static final Option DELAY2 = delay(2, 14);
  private static final Option DELAY3 = delay(3, 20);

  private ThreePaths() {}

  public static Example example() {
    return new ThreePaths();
  }

  private static Option delay(int path, int byDefault) {
    return new Option(
        "--delay" + path,
        "N",
        "rounds of arithmetic before path " + path + " has its value (default " + byDefault + ")");
  }

  @Override
  public String name() {
    return "threepath";
  }

  @Override
  public String summary() {
    return "a loop whose carried value comes by three paths, one of them predictable";
  }

  @Override
  public List<Option> options() {
    return List.of(
        SIZE, FIRST, SECOND, ACCURACY, DELAY1, DELAY2, DELAY3, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    int all = ThreePathLoop.THOUSAND;
    int first = (int) options.number(FIRST, 0, all, 575);
    int second = (int) options.number(SECOND, 0, all, 125);
    if (first + second > all) {
      throw new BadInputException(
          "--first and --second add up to " + (first + second) + ", which is more than " + all);
    }
    ThreePathLoop.Shape shape =
        new ThreePathLoop.Shape(
            first,
            second,
            (int) options.number(ACCURACY, 0, all, all),
            options.count(DELAY1, MAX_ROUNDS, 5),
            options.count(DELAY2, MAX_ROUNDS, 14),
            options.count(DELAY3, MAX_ROUNDS, 20));
    Kernel kernel =
        new ThreePathLoop(options.count(SIZE, MAX_SIZE, DEFAULT_SIZE), options.seed(), shape);
    report.time(() -> Regions.measure(name(), kernel::run));
    kernel.check();
    kernel.summarise(report);
  }
}
