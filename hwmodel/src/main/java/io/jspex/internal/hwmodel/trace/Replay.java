package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.fetch.FrontEnds;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.Needs;
import io.jspex.internal.hwmodel.observe.Observation;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.Relay;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.settings.ValueRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A trace's run on a machine.
 *
 * @param notes where the two did not fit each other
 */
public record Replay(Observation observation, List<String> notes) {
  /**
   * Runs the whole trace.
   *
   * @param progress hears the cycle now and then
   * @throws UsageException if the trace is damaged, or lacks what the machine needs
   */
  public static Replay run(
      Trace trace, Settings settings, RecordCounts counts, LongConsumer progress) {
    Symbols symbols = new Symbols();
    Run run = Run.start(trace.header(), settings, symbols);
    Trace.Contents contents =
        trace.sendTo(
            run.paths.sink(), symbols, counts, () -> progress.accept(run.panel.lead().now()));
    return run.finish(contents);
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
    List<Run> runs = settings.stream().map(one -> Run.start(trace.header(), one, symbols)).toList();
    Relay all = new Relay(runs.stream().map(run -> run.paths.sink()).toList());
    Trace.Contents contents = trace.sendTo(all, symbols, counts, () -> {});
    return runs.stream().<Supplier<Replay>>map(run -> () -> run.finish(contents)).toList();
  }

  /** One machine's part in a replay. */
  private record Run(TraceHeader trace, Panel panel, RecordedPaths paths) {
    static Run start(TraceHeader trace, Settings settings, Symbols symbols) {
      checkMachine(settings, trace);
      Panel.Fit fit =
          variant -> {
            String misfit = misfit(() -> checkMachine(variant, trace));
            return misfit != null ? misfit : PathOrigin.misfitOfVariant(settings, variant);
          };
      Panel panel = new Panel(settings, symbols, fit);
      panel.startHelpers();
      return new Run(trace, panel, new RecordedPaths(trace, settings, panel.sink()));
    }

    Replay finish(Trace.Contents contents) {
      ObservedMachine machine = panel.lead();
      Observation observation =
          panel.finish(variant -> misfit(() -> checkContents(variant, contents)));
      checkContents(machine.settings(), contents);
      if (!machine.knewAllCode()) {
        throw new UsageException(
            "%s: %s, and the trace does not describe all the code that ran"
                .formatted(trace.name(), MethodCode.need(machine.settings())));
      }
      List<String> notes = Replay.notes(contents, machine.settings());
      notes.addAll(paths.finish(contents));
      List<String> unknown = new ArrayList<>(paths.unknownCounters());
      if (!trace.format().hasBranches()) {
        unknown.addAll(List.of("fetch.misses_after.branch", "fetch.misses_after.jump"));
      }
      if (trace.format() == TraceFormat.IDTRACE) {
        notes.addAll(FiveByteLosses.notes(trace));
        unknown.addAll(FiveByteLosses.unknownCounters(trace));
      }
      return new Replay(observation.without(unknown), notes);
    }
  }

  /** Refuses a machine that cannot replay a trace which starts like this. */
  public static void checkMachine(Settings settings, TraceHeader trace) {
    if (!settings.choice("speculation").equals("none")) {
      throw new UsageException(
          "a trace cannot be rolled back, so replay needs speculation = none, which the machine '"
              + settings.name()
              + "' does not have");
    }
    if (settings.file("trace.file") != null) {
      throw new UsageException("replay records no trace; clear that with --set trace.file=");
    }
    String values = trace.values().lacks(ValueDetail.neededBy(settings));
    if (values != null) {
      throw new UsageException(
          trace.name()
              + ": values.model = "
              + settings.choice(ValueRules.MODEL)
              + " needs "
              + values
              + ", which the trace does not hold; record one with"
              + " --set trace.file=NAME.jspex --set trace.operands=true");
    }
    String predictor = settings.choice("branch.predictor");
    if (trace.format() == TraceFormat.CHAMPSIM && predictor.startsWith("opcode")) {
      throw new UsageException(
          "branch.predictor = " + predictor + " needs opcodes, and a ChampSim trace has none");
    }
    if (trace.fetches() != Fetches.FULL) {
      checkNeedsNoInstructions(settings, "a " + trace.fetches().label() + " trace leaves them out");
    }
    checkControlFlow(settings, trace);
    String need = MethodCode.need(settings);
    if (need != null && !trace.describesCode()) {
      throw new UsageException(
          "%s: %s, which a trace in %s does not hold; a new one in jspex's own format does"
              .formatted(
                  trace.name(),
                  need,
                  trace.format() == TraceFormat.JSPEX
                      ? "version 1 of the jspex format"
                      : "the " + trace.format().label() + " format"));
    }
    String references = Needs.references(settings);
    if (references != null && !trace.describesCode()) {
      throw new UsageException(
          "%s: %s, and a %s trace has no such values; a new one in jspex's own format has"
              .formatted(
                  trace.name(),
                  references,
                  trace.format() == TraceFormat.JSPEX ? "version 1" : trace.format().label()));
    }
    String marks = Needs.marks(settings);
    if (marks != null && !trace.describesCode()) {
      throw new UsageException(
          "%s: %s, which only a new trace in jspex's own format holds"
              .formatted(trace.name(), marks));
    }
    RecordedPaths.check(trace, settings);
    if (trace.format() == TraceFormat.IDTRACE) {
      FiveByteLosses.check(trace, settings);
    }
  }

  private static void checkControlFlow(Settings settings, TraceHeader trace) {
    String transfers = FrontEnds.needForTransfers(settings);
    if (transfers != null && trace.format() == TraceFormat.CHAMPSIM) {
      throw new UsageException(
          transfers
              + ", and a ChampSim trace has no instruction lengths to tell a short jump from the"
              + " next instruction");
    }
    String branches = FrontEnds.needForBranches(settings);
    if (branches != null && !trace.format().hasBranches()) {
      throw new UsageException(
          "%s, which a trace in the %s format does not hold; one in jspex's own format does"
              .formatted(branches, trace.format().label()));
    }
  }

  private static void checkNeedsNoInstructions(Settings settings, String lack) {
    String need = Needs.instructions(settings);
    if (need != null) {
      throw new UsageException(need + ", and " + lack);
    }
  }

  /** Refuses what only the whole trace shows not to fit. */
  private static void checkContents(Settings settings, Trace.Contents contents) {
    if (!contents.hasInstructions()) {
      checkNeedsNoInstructions(settings, "the trace has none");
    }
    String need = Needs.references(settings);
    if (need != null && !contents.hasReferences()) {
      throw new UsageException(need + ", and the trace has none; record it with trace.values=true");
    }
  }

  /** The message of a check that fails, or null. */
  private static @Nullable String misfit(Runnable check) {
    try {
      check.run();
      return null;
    } catch (UsageException e) {
      return e.getMessage();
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
