package io.jspex.internal.hwmodel.value.traces;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.ValueRun;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceSpeculationTest {
  private static final long HEAD = 0x100;
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int W = 3;

  private final Settings settings = TestMachines.preset("trace-speculation", "");
  private final Counters counters = new Counters();
  private final ThreadPair pair = new ThreadPair(settings, counters, new TraceCounters(counters));

  private long count(String name) {
    return counters.counter("tsma." + name).value();
  }

  private static Step step(int traits, int local, long value) {
    Step step = new Step();
    step.address = HEAD;
    step.method = HEAD;
    step.frameSize = 4;
    step.cycles = 1;
    step.traits = traits | local << TracedMethod.LOCAL_SHIFT;
    step.hasLocalValue = true;
    step.localValue = value;
    return step;
  }

  private static Step access(boolean writes, long old, long value) {
    Step step = step(0, 0, 0);
    step.accesses = true;
    step.writes = writes;
    step.mask = -1;
    step.known = -1;
    step.oldKnown = -1;
    step.oldBits = old;
    step.bits = value;
    return step;
  }

  /** A trace of ten instructions that leaves x = 5 and this y, and whose sixth is given. */
  private void trace(long y, Step sixth) {
    Step[] steps = new Step[11];
    Arrays.setAll(steps, unused -> step(0, 0, 0));
    steps[0] = step(TracedMethod.WRITES_LOCAL, X, 5);
    steps[1] = step(TracedMethod.WRITES_LOCAL, Y, y);
    steps[5] = sixth;
    pair.trace(steps, 10, true);
  }

  /** Launches a trace for which y = 8 is predicted. */
  private void launch(long y, Step sixth) {
    trace(8, step(0, 0, 0));
    trace(8, step(0, 0, 0));
    trace(y, sixth);
  }

  private void work(int instructions) {
    for (int i = 0; i < instructions; i++) {
      pair.execute(step(0, 0, 0));
    }
  }

  private void assign(int target, int source, int arithmetic, long value) {
    pair.execute(step(TracedMethod.READS_LOCAL, source, 0));
    work(arithmetic);
    pair.execute(step(TracedMethod.WRITES_LOCAL, target, value));
  }

  @ParameterizedTest
  @CsvSource({"3 7 5 3, 7", "10 14 18, 22", "5 5, 5", "1 2 1 3 1, 3", "9 0 1 2 3 4 5 6 7 9, 11"})
  void anEqualInstanceComesBeforeTheStride(String history, long predicted) {
    HistoryTable table = new HistoryTable(settings);
    for (String value : history.split(" ")) {
      Instance instance = table.record(HEAD, HEAD);
      instance.put(X, Long.parseLong(value), false);
      instance.time = 0;
    }

    assertThat(table.predict(HEAD, 0).values[0]).isEqualTo(predicted);
  }

  @Test
  void aThirdTraceInASetDisplacesTheLeastRecentlyUsed() {
    HistoryTable table = new HistoryTable(settings);
    long apart = 32 * 4;
    for (long start : new long[] {HEAD, HEAD, HEAD + apart, HEAD + apart, HEAD, HEAD + 2 * apart}) {
      table.record(start, start).time = 0;
    }

    assertThat(table.predict(HEAD, 0)).isNotNull();
    assertThat(table.predict(HEAD + apart, 0)).isNull();
    assertThat(table.predict(HEAD + 2 * apart, 0)).as("after one instance").isNull();
  }

  private static ValueRun loopOf(int instructions, String assignments) {
    Program program = new Program(ValueRun.CODE, null);
    program.loop(
        0, 1000, () -> IntStream.range(4, instructions).forEach(i -> program.add(Program.NOP, 0)));
    ValueRun run =
        new ValueRun("trace-speculation", "zero_latency=true branch.penalty=0 " + assignments);
    program.send(program.run(), run.sink);
    return run;
  }

  @Test
  void aLoopOfSevenInstructionsNeverLaunches() {
    loopOf(7, "")
        .assertCounts(Map.of("tsma.launches", 0L, "tsma.saved_cycles", 0L, "cycles", 7003L));
    assertThat(loopOf(8, "").count("tsma.launches")).isGreaterThan(300);
  }

  @Test
  void aPredictableLoopRunsOnBothThreadsUnlessTheyShareOneSlot() {
    ValueRun run = loopOf(40, "");

    // The marker, one move and an iteration on the leader cover two iterations.
    assertThat(run.figure("tsma.speedup")).isBetween(1.5, 80.0 / 42);
    assertThat(run.count("cycles") + run.count("tsma.saved_cycles"))
        .isEqualTo(run.count("instructions"));
    assertThat(loopOf(40, "tsma.shared_width=1").figure("tsma.speedup")).isBetween(0.95, 1.0);
  }

  @Test
  void aWrongOutputThatIsOverwrittenIsHarmless() {
    launch(9, step(0, 0, 0));
    assign(Z, X, 2, 6);
    assign(Y, Z, 0, 6);
    assign(W, Y, 2, 7);

    assertThat(count("misspeculations")).isZero();
    assertThat(List.of(count("wrong_outputs"), count("unread_outputs"))).containsOnly(1L);
  }

  @Test
  void theFirstReadOfAWrongOutputFails() {
    launch(9, step(0, 0, 0));
    assign(Z, X, 2, 6);
    assertThat(count("misspeculations")).isZero();
    assign(W, Y, 2, 10);
    assign(W, Y, 2, 10);

    assertThat(count("misspeculations.output")).isEqualTo(1);
    assertThat(count("skipped_wrongly")).isEqualTo(10);
  }

  /** The trace's store is its sixth instruction, and the leader begins with two moves. */
  @ParameterizedTest
  @CsvSource({"3, 7, 1", "4, 7, 0", "0, 3, 0"})
  void aLoadFailsIfItComesBeforeAStoreOfTheTraceThatChangesIt(int work, long value, long fails) {
    launch(8, access(true, 3, value));
    work(work);
    pair.execute(access(false, 0, value));

    assertThat(count("misspeculations.memory")).isEqualTo(fails);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void theLeadersOwnStoreHidesATracesUntilAnotherCoreInvalidatesIt(
      boolean invalidated, long fails) {
    pair.execute(access(true, 0, 3));
    launch(8, access(true, 3, 7));
    work(50);
    if (invalidated) {
      pair.invalidate(0);
    }
    pair.execute(access(false, 0, 7));

    assertThat(count("misspeculations.memory")).isEqualTo(fails);
  }

  @ParameterizedTest
  @CsvSource({"13, partial", "14, total"})
  void afterAMeanOfFiveTheOverrunCoversThirteenEntries(int entry, String synchronisation) {
    launch(9, step(0, 0, 0));
    work(5);
    assign(W, Y, 0, 9);
    pair.drain();
    // The history 8, 8, 9 predicts 10.
    trace(0, step(0, 0, 0));
    work(entry - 1);
    assign(W, Y, 0, 0);

    assertThat(count("overrun_entries")).isEqualTo(8 + 13);
    assertThat(count("synchronisations." + synchronisation)).isEqualTo(entry == 13 ? 2 : 1);
  }

  @Test
  void aFullBufferDrainsInSixteenCycles() {
    LookAheadBuffer buffer = new LookAheadBuffer(128, 8);
    buffer.holdUntil(1000);
    for (int entry = 0; entry < 128; entry++) {
      assertThat(buffer.roomAt()).isZero();
      buffer.add(entry, 0);
    }

    assertThat(buffer.roomAt()).isEqualTo(1001);
    assertThat(buffer.time()).isEqualTo(1016);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void countsAsTwoThreadsWithTheirOwnValuesDo(@ForAll long seed) {
    Random random = new Random(seed);
    String assignments =
        NaiveThreads.MACHINE
            + "memory.latency=%d tsma.predictor=%s tsma.instances=%d tsma.max_length=%d tsma.buffer_entries=%d"
                .formatted(
                    random.nextInt(25),
                    List.of("hybrid", "hybrid", "stride", "context").get(random.nextInt(4)),
                    2 + random.nextInt(8),
                    8 + random.nextInt(40),
                    2 + random.nextInt(40))
            + " tsma.verify_width=%d tsma.shared_width=%d tsma.l1_size=%d tsma.counts_unverified=%b %s %s"
                .formatted(
                    1 + random.nextInt(8),
                    random.nextInt(4) == 0 ? 1 : 2,
                    8 << random.nextInt(4),
                    random.nextBoolean(),
                    random.nextInt(4) == 0
                        ? "tsma.overrun=false"
                        : "tsma.overrun_margin=" + random.nextInt(12),
                    random.nextInt(4) == 0 ? "tsma.launch_after=empty" : "");
    Program program =
        Program.random(
            random, ValueRun.CODE, Program.random(random, 2 * ValueRun.CODE, null, 1), 2);
    List<Program.Executed> path = program.run();
    ValueRun run = new ValueRun("trace-speculation", assignments);
    program.send(path, run.sink);

    run.assertCounts(
        new NaiveThreads(TestMachines.preset("trace-speculation", assignments), path).counts);
    assertThat(run.sum("tsma.misspeculations.")).isEqualTo(run.sum("tsma.synchronisations."));
    assertThat(run.count("tsma.skipped_wrongly")).isLessThanOrEqualTo(run.count("tsma.skipped"));
  }
}
