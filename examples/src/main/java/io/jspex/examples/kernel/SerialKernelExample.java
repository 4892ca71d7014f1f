package io.jspex.examples.kernel;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The command of a serial kernel: prepare, measure, check and summarise. {@code reader} is null if
 * the input is always generated.
 */
public record SerialKernelExample(
    String name,
    String summary,
    Size size,
    Generator generator,
    @Nullable Function<Path, Kernel> reader)
    implements Example {
  /** Makes a kernel's input. */
  public interface Generator {
    Kernel generate(int size, long seed);
  }

  public SerialKernelExample(String name, String summary, Size size, Generator generator) {
    this(name, summary, size, generator, null);
  }

  @Override
  public List<Option> options() {
    return reader == null
        ? List.of(size.option(), Option.SEED, Option.SERIAL)
        : List.of(Option.INPUT, size.option(), Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.INPUT, size.option());
    long seed = options.seed();
    Kernel kernel =
        reader != null && options.has(Option.INPUT)
            ? reader.apply(options.input().orElseThrow())
            : generator.generate(size.chosenIn(options), seed);
    report.time(() -> Regions.measure(name, kernel::run));
    kernel.check();
    kernel.summarise(report);
  }
}
