package io.jspex.examples.gpu;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The command of a loop. Besides its own check, it must leave what the plain loop leaves.
 *
 * @param more its options besides size, seed and serial
 */
public record LoopExample(
    String name, String summary, Size size, List<Option> more, Generator generator)
    implements Example {
  /** Makes the same input whenever it is called. */
  public interface Generator {
    LoopKernel generate(int size, Random random, Options options);
  }

  private Option sizeOption() {
    return Option.size(size.unit(), size.byDefault());
  }

  @Override
  public List<Option> options() {
    List<Option> all = new ArrayList<>(List.of(sizeOption(), Option.SEED));
    all.addAll(more);
    all.add(Option.SERIAL);
    return all;
  }

  @Override
  public void run(Options options, Report report) {
    int count = options.count(sizeOption(), size.max(), size.byDefault());
    LoopKernel kernel = generator.generate(count, new Random(options.seed()), options);
    boolean serial = options.has(Option.SERIAL);
    report.time(() -> Regions.measure(name, serial ? kernel::runSerially : kernel::run));
    kernel.check();
    if (!serial) {
      LoopKernel plain = generator.generate(count, new Random(options.seed()), options);
      plain.runSerially();
      WrongAnswerException.requireEqual(kernel.checksum(), plain.checksum(), "the checksum");
    }
    report.put("size", count);
    report.put("checksum", kernel.checksum());
  }
}
