package io.jspex.internal.hwmodel.value.operands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ValueRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperandPrefetchTest {
  private static final long A = 0x1000;
  private static final long B = 0x2000;

  private static ValueRun machine(String assignments) {
    return new ValueRun("operand-prefetch", "levels=1 cores=2 " + assignments);
  }

  private static ValueRun repeat(ValueRun run, int times, long address, long value) {
    for (int i = 0; i < times; i++) {
      run.load(1, address, value);
    }
    return run;
  }

  private static ValueRun trained(String assignments) {
    return repeat(machine(assignments), 10, A, 5);
  }

  @Test
  void theSixthExecutionIsTheFirstToBePredicted() {
    ValueRun run = trained("");

    run.assertCounts(Map.of("opc.unpredicted.absent", 1L, "opc.unpredicted.unsure", 4L));
    assertThat(run.figure("opc.accuracy")).isEqualTo(1);
    assertThat(run.figure("opc.predicted_share")).isEqualTo(0.5);
    assertThat(run.figure("opc.mispredicted_share")).isZero();
  }

  @Test
  void countStopsAtSevenAndFallsByOne() {
    ValueRun run = trained("");
    for (int i = 1; i <= 6; i++) {
      run.load(1, A + 8 * i, 5);
    }

    // With COUNT at 7, 6, 5 and 4.
    assertThat(run.count("opc.mispredicted.address")).isEqualTo(4);
  }

  @Test
  void aNewAddressCostsOneMisprediction() {
    repeat(trained(""), 2, B, 5)
        .assertCounts(Map.of("opc.mispredicted.address", 1L, "opc.correct", 6L));
  }

  @ParameterizedTest
  @CsvSource({"100, 0", "51, 0", "50, 1", "10, 1", "1, 1"})
  void aStoreKeepsTheEntryCurrentOnceItHasLeftThePipeline(int distance, long wrong) {
    trained("")
        .store(A, 9)
        .work(distance - 1)
        .load(1, A, 9)
        .assertCounts(Map.of("opc.mispredicted.pending_store", wrong, "opc.correct", 6 - wrong));
  }

  @ParameterizedTest
  @CsvSource({"50, 1", "51, 0"})
  void theWindowIsMeasuredBetweenInstructionsAndNotBetweenRuns(int distance, long wrong) {
    ValueRun run = trained("");
    long start = ValueRun.instruction(1 - distance);
    run.sink.instructions(start, 3, Symbols.NONE);
    run.sink.operand(Operand.FIELD, start, Operand.NO_REGISTER);
    run.sink.access(AccessKind.WRITE, A, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    run.sink.value(5);
    run.sink.instructions(start + 12, 90, Symbols.NONE);
    run.sink.operand(Operand.FIELD, ValueRun.instruction(1), Operand.NO_REGISTER);
    run.sink.access(AccessKind.READ, A, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    run.sink.value(5);

    assertThat(run.count("opc.mispredicted")).isEqualTo(wrong);
  }

  @Test
  void alternatingAddressesAreNeverPredicted() {
    ValueRun run = machine("");
    for (int i = 0; i < 50; i++) {
      run.load(1, A, 5).load(1, B, 5);
    }

    assertThat(run.figure("opc.predicted_share")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"age, 0", "count, 1"})
  void ageingEvictsAnEntryThatIsSureButIdle(String replacement, int victim) {
    OperandTable table =
        new OperandTable(
            TestMachines.preset(
                "operand-prefetch", "opc.sets=1 opc.ways=2 opc.replacement=" + replacement));
    for (int entry = 0; entry < 2; entry++) {
      Operand load = new Operand();
      load.instruction = ValueRun.instruction(entry);
      table.allocate(entry, load, entry == 0 ? 7 : 3);
    }
    for (int hit = 0; hit < 320; hit++) {
      table.ageOthers(1);
    }

    assertThat(table.ages).containsExactly(320, 0);
    assertThat(table.victimFor(ValueRun.instruction(9))).isEqualTo(victim);
  }

  @Test
  void aBulkCopyUpdatesTheEntryAndAnotherCoresStoreDoesNot() {
    ValueRun run = trained("").intrinsic(Operand.COPIED, AccessKind.WRITE, A, 8);
    run.work(60).load(1, A, 6).sink.switchTo(1);
    run.store(A, 7).sink.switchTo(0);

    run.load(1, A, 7).assertCounts(Map.of("opc.correct", 6L, "opc.mispredicted.value", 1L));
  }

  @Test
  void timingSavesTheLatencyAndChargesThePenalty() {
    long untimed = trained("").load(1, B, 5).count("cycles");
    ValueRun run = trained("opc.timing=true opc.penalty=20").load(1, B, 5);

    run.assertCounts(Map.of("opc.saved_cycles", 5 * 3L, "cycles", untimed - 5 * 3 + 20));
    assertThat(run.count("instructions") + run.count("stall_cycles"))
        .isEqualTo(run.count("cycles"));
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void countsAsANaiveTableDoes(@ForAll long seed) {
    Random random = new Random(seed);
    String assignments =
        "opc.sets=%d opc.ways=%d opc.threshold=%d opc.initial_count=%d opc.store_window=%d opc.pause=%b %s %s"
            .formatted(
                1 + random.nextInt(3),
                1 + random.nextInt(4),
                random.nextInt(5),
                random.nextInt(3),
                random.nextInt(12),
                random.nextBoolean(),
                random.nextBoolean()
                    ? "opc.replacement=count"
                    : "opc.age_shift=" + random.nextInt(4),
                random.nextBoolean() ? "opc.pending_store=withhold" : "");
    ValueRun run = machine(assignments);
    NaiveOperands naive = new NaiveOperands(TestMachines.preset("operand-prefetch", assignments));
    ByteBuffer heap = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    for (int step = 0; step < 2000; step++) {
      int instruction = 1 + random.nextInt(1 + random.nextInt(10));
      boolean stores = random.nextInt(5) == 0;
      int size = 1 << (stores ? random.nextInt(4) : instruction % 4);
      int address =
          (stores || random.nextInt(12) == 0 ? random.nextInt(40) : 3 * instruction) & -size;
      if (stores || random.nextInt(40) == 0) {
        // Before a load, this is a store that is not seen.
        heap.put(address + random.nextInt(size), (byte) random.nextInt(2));
      }
      long value = heap.getLong(address) & (-1L >>> (64 - 8 * size));
      int gap = random.nextInt(3);
      run.work(gap)
          .access(
              instruction, stores ? AccessKind.WRITE : AccessKind.READ, address, size, value, 0);
      naive.access(gap, ValueRun.instruction(instruction), stores, address, size, value);
    }

    run.assertCounts(naive.counts);
    assertThat(
            run.sum("opc.unpredicted.") + run.count("opc.correct") + run.sum("opc.mispredicted."))
        .isEqualTo(run.count("opc.reads"));
    if (run.figure("opc.predicted_share") > 0) {
      assertThat(run.figure("opc.mispredicted_share"))
          .isCloseTo(
              run.figure("opc.predicted_share") * (1 - run.figure("opc.accuracy")), within(1e-12));
    }
  }
}
