package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.Observation;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A trace's run on a machine.
 *
 * @param notes where the two did not fit each other
 */
public record Replay(Observation observation, List<String> notes) {
  private static final List<String> COUNT_INSTRUCTIONS =
      List.of(
          "observe.skip", "observe.warmup", "observe.limit", "observe.interval", "sampling.period");

  /**
   * Runs the whole trace.
   *
   * @param progress hears the cycle now and then
   * @throws UsageException if the trace is damaged, or lacks what the machine needs
   */
  public static Replay run(
      Trace trace, Settings settings, RecordCounts counts, LongConsumer progress) {
    checkMachine(settings, trace.format());
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(settings, symbols);
    Trace.Contents contents =
        trace.sendTo(machine, symbols, counts, () -> progress.accept(machine.now()));
    return finish(machine, settings, contents);
  }

  /**
   * Runs the whole trace on several machines, and reads it once.
   *
   * @return each machine's replay, to be taken once; taking it throws a UsageException if that
   *     machine did not fit the trace, which leaves the others alone
   * @throws UsageException if the trace is damaged
   */
  public static List<Supplier<Replay>> runTogether(
      Trace trace, List<Settings> settings, RecordCounts counts) {
    Symbols symbols = new Symbols();
    List<ObservedMachine> machines = new ArrayList<>();
    for (Settings machine : settings) {
      checkMachine(machine, trace.format());
      machines.add(new ObservedMachine(machine, symbols));
    }
    Trace.Contents contents = trace.sendTo(new FanOut(machines), symbols, counts, () -> {});
    return IntStream.range(0, machines.size())
        .<Supplier<Replay>>mapToObj(i -> () -> finish(machines.get(i), settings.get(i), contents))
        .toList();
  }

  private static Replay finish(
      ObservedMachine machine, Settings settings, Trace.Contents contents) {
    if (!contents.hasInstructions()) {
      checkNeedsNoInstructions(settings);
    }
    return new Replay(machine.finish(), notes(contents, settings));
  }

  /** Refuses a machine that cannot replay a trace of this format. */
  public static void checkMachine(Settings settings, TraceFormat format) {
    if (!settings.choice("speculation").equals("none")) {
      throw new UsageException(
          "a trace cannot be rolled back, so replay needs speculation = none, which the machine '"
              + settings.name()
              + "' does not have");
    }
    if (settings.file("trace.file") != null) {
      throw new UsageException("replay records no trace; clear that with --set trace.file=");
    }
    String predictor = settings.choice("branch.predictor");
    if (format == TraceFormat.CHAMPSIM && predictor.startsWith("opcode")) {
      throw new UsageException(
          "branch.predictor = " + predictor + " needs opcodes, and a ChampSim trace has none");
    }
  }

  private static void checkNeedsNoInstructions(Settings settings) {
    for (String key : COUNT_INSTRUCTIONS) {
      if (settings.number(key) != 0) {
        throw new UsageException(key + " counts instructions, and the trace has none");
      }
    }
    for (String key : List.of("l1d", "l1u", "l2u", "l3u")) {
      if (settings.choice(key + ".prefetcher").equals("stride")) {
        throw new UsageException(
            key + ".prefetcher = stride follows instructions, and the trace has none");
      }
    }
  }

  private static List<String> notes(Trace.Contents contents, Settings settings) {
    List<String> notes = new ArrayList<>();
    int cores = settings.integer("cores");
    if (contents.cores() > cores) {
      notes.add(
          "the trace has "
              + contents.cores()
              + " cores and the machine "
              + cores
              + ", so core N ran on core N mod "
              + cores);
    }
    if (contents.hasInstructions() && settings.choice("l1").equals("data")) {
      notes.add(
          "the trace has instruction fetches, which no cache sees on a machine with l1 = data");
    }
    return notes;
  }
}
