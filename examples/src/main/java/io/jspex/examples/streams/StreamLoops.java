package io.jspex.examples.streams;

import io.jspex.Loops;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.gpu.LoopExample;
import io.jspex.examples.gpu.LoopKernel;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import java.util.List;
import java.util.Random;

/** Runs a {@link Recurrence} on many streams. */
public final class StreamLoops implements LoopKernel {
  private static final int MOST = 30_000;
  private static final Option KERNEL = Option.choice("--kernel", "the loop", Recurrence.values());
  private static final Option STEPS = new Option("--steps", "N", "steps a stream (default 256)");
  private static final Option PADDING =
      new Option("--padding", "N", "rounds of further arithmetic in each step (default 0)");

  final long[] carried;
  final long[] input;
  final long[] output;

  private final Recurrence recurrence;
  private final int steps;
  private final int padding;

  StreamLoops(Recurrence recurrence, int streams, int steps, int padding, Random random) {
    this.recurrence = recurrence;
    this.steps = steps;
    this.padding = padding;
    carried = new long[streams];
    input = new long[streams * steps];
    output = new long[streams * steps];
    recurrence.fill(input, random);
  }

  public static Example example() {
    return new LoopExample(
        "streams",
        "recurrences that carry one value from step to step",
        new Size("streams", 16, MOST),
        List.of(KERNEL, STEPS, PADDING),
        (size, random, options) ->
            new StreamLoops(
                options.choice(KERNEL, Recurrence.values()).orElse(Recurrence.TRANSPORT),
                size,
                options.count(STEPS, MOST, 256),
                (int) options.number(PADDING, 0, 100_000, 0),
                random));
  }

  @Override
  public void run() {
    Loops.streams(carried, steps, recurrence.step(carried, input, output, steps, padding));
  }

  @Override
  public void runSerially() {
    runPlainly(carried, output);
  }

  private void runPlainly(long[] values, long[] results) {
    Loops.Step body = recurrence.step(values, input, results, steps, padding);
    for (int step = 0; step < steps; step++) {
      for (int stream = 0; stream < values.length; stream++) {
        values[stream] = body.next(stream, step, values[stream]);
      }
    }
  }

  /** Names the first output that a wrong guess has reached. */
  @Override
  public void check() {
    long[] expected = new long[output.length];
    runPlainly(new long[carried.length], expected);
    for (int at = 0; at < output.length; at++) {
      WrongAnswerException.requireEqual(output[at], expected[at], "output %d", at);
    }
  }

  @Override
  public long checksum() {
    Checksum checksum = new Checksum();
    for (int at = 0; at < output.length; at++) {
      checksum.add(at, output[at]);
    }
    for (int stream = 0; stream < carried.length; stream++) {
      checksum.add(-1L - stream, carried[stream]);
    }
    return checksum.value();
  }
}
