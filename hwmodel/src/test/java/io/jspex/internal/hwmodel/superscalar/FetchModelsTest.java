package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.TestMachines.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetchModelsTest {
  private static final double GCC = 0.13333;
  private static final String PERFECT = "superscalar.miss_rate=0 superscalar.misprediction_rate=0 ";

  private static Map<String, Number> stats(String assignments, Consumer<ReferenceSink> program) {
    ObservedMachine machine =
        new ObservedMachine(TestMachines.preset("fetch-models", assignments), new Symbols());
    program.accept(machine);
    return TestMachines.resultOf(machine.finish()).stats();
  }

  private static Map<String, Number> synthetic(String assignments) {
    return stats("superscalar.stream=synthetic " + assignments, sink -> sink.instructions(0, 9, 0));
  }

  /** The second run is a branch's target. Slots count from 0 here, and from 1 in the paper. */
  @ParameterizedTest
  @CsvSource({
    "basic, 41, 2, 81, 3, 2 3",
    "extended, 83, 6, 160, 1, 4 2 1",
    "extended, 80, 7, 160, 1, 4 3 1",
    "prefetch, 80, 7, 160, 1, 4 4",
    "interleaved, 41, 2, 81, 2, 4"
  })
  void thePapersExamples(String design, long slot, int run, long target, int next, String sizes) {
    Map<String, Number> stats =
        stats(
            PERFECT,
            sink -> {
              sink.instructions(4 * slot, run, 0);
              sink.instructions(4 * target, next, 0);
            });
    List<String> expected = List.of(sizes.split(" ", -1));
    for (int size = 0; size <= 4; size++) {
      assertThat(stats)
          .containsEntry(
              "superscalar." + design + ".delivered." + size,
              (long) Collections.frequency(expected, String.valueOf(size)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.13333, 4, 0, 0, 2.8572, 3.0630, 3.2688, 4.0000",
    "0.13333, 4, 0.1, 0.05, 1.4098, 1.5113, 3.0825, 3.6465",
    "0.13333, 8, 0.1, 0.05, 2.0418, 2.2823, 4.8129, 7.0812",
    "0.0455, 8, 0.1, 0.05, 3.0200, 3.2112, 6.4657, 7.3576",
    "0, 8, 0, 0, 8, 8, 8, 8"
  })
  void theFormulas(
      double b, int n, double c, double r, double basic, double wide, double ahead, double banks) {
    Formulas formulas = new Formulas(n, 2 * n, b, c, r, 10, 3);
    assertThat(Arrays.stream(Design.values()).mapToDouble(formulas::rate).toArray())
        .containsExactly(new double[] {basic, wide, ahead, banks}, within(1e-4));
  }

  @Test
  void missesHurtTheInterleavedFormulaMoreThanMispredictions() {
    assertThat(new Formulas(4, 8, GCC, 0.1, 0.05, 10, 3).extraCycles())
        .isCloseTo(1.0267, within(1e-4));
    assertThat(new Formulas(8, 16, GCC, 0.2, 0.05, 10, 3).rate(Design.INTERLEAVED))
        .isCloseTo(6.19, within(0.005));
    assertThat(new Formulas(8, 16, GCC, 0.1, 0.15, 10, 3).rate(Design.INTERLEAVED))
        .isCloseTo(6.74, within(0.005));
  }

  @Test
  void theSyntheticStreamMeetsTheAssumptionsOfTheExactFormula() {
    Map<String, Number> stats = synthetic(PERFECT + "superscalar.width=8");
    assertThat(stats).containsEntry("superscalar.instructions", 1_000_000L);
    assertThat(stats.get("superscalar.branch_share").doubleValue()).isCloseTo(GCC, within(0.002));
    assertThat(stats.get("superscalar.basic.formula_error").doubleValue())
        .isCloseTo(0, within(0.005));
  }

  /** The figures are those of a separate simulation of the same rules. */
  @Test
  void injectedStallsGiveTheExpectedRates() {
    Map<String, Number> stats = synthetic("superscalar.width=8");
    Map.of(
            "basic.rate", 1.98,
            "extended.rate", 2.23,
            "prefetch.rate", 2.47,
            "basic.miss_rate", 0.1,
            "misprediction_rate", 0.05)
        .forEach(
            (name, value) ->
                assertThat(stats.get("superscalar." + name).doubleValue())
                    .as(name)
                    .isCloseTo(value, withinPercentage(2.5)));
    // That one also charged the second bank's mispredictions, which Tables 2 and 3 do not.
    long charged =
        sum(stats, "superscalar.interleaved.cycles")
            + 3 * sum(stats, "superscalar.interleaved.second_bank.mispredictions");
    assertThat(1e6 / charged).isCloseTo(2.91, withinPercentage(1));
  }

  @Test
  void theSeedDecidesTheDraws() {
    String brief = "superscalar.length=5000 seed=";
    assertThat(synthetic(brief + 1)).isEqualTo(synthetic(brief + 1));
    assertThat(synthetic(brief + 1)).isNotEqualTo(synthetic(brief + 2));
  }

  @Test
  void shortRegionsCountTheirOwnInstructions() {
    Symbols symbols = new Symbols();
    ObservedMachine machine =
        new ObservedMachine(TestMachines.preset("fetch-models", PERFECT), symbols);
    for (int i = 0; i < 100; i++) {
      machine.instructions(1024, 1, 0);
      machine.region(symbols.intern(new Symbols.Region("r")));
      machine.instructions(0, 8, 0);
      machine.region(Symbols.NONE);
    }
    machine.instructions(1024, 1, 0);
    assertThat(TestMachines.resultOf(machine.finish()).stats())
        .containsEntry("superscalar.instructions", 800L)
        .containsEntry("superscalar.branches", 100L)
        .containsEntry("superscalar.basic.cycles", 200L);
  }

  @Test
  void samplingScalesSumsAndNotRates() {
    Map<String, Number> stats =
        stats(
            PERFECT + "sampling.period=400 sampling.length=100 sampling.warmup=40",
            sink -> LongStream.range(0, 1000).forEach(i -> sink.instructions(16 * i, 4, 0)));
    assertThat(stats)
        .containsEntry("superscalar.instructions", 4000L)
        .containsEntry("superscalar.basic.cycles", 1000L)
        .containsEntry("superscalar.basic.rate", 4.0);
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyCountIsThatOfTheNaiveModel(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    int n = 1 << random.nextInt(5);
    int m = n << (1 + random.nextInt(3));
    int lines = 1 << random.nextInt(6);
    boolean all = random.nextBoolean();
    int odds = 2 + random.nextInt(40);
    List<NaiveFetchers.Instruction> program = new ArrayList<>();
    Map<String, Number> stats =
        stats(
            ("superscalar.misses=cache superscalar.mispredictions=predictor"
                    + " branch.predictor=always-taken superscalar.width=%d superscalar.line=%d"
                    + " superscalar.cache_lines=%d superscalar.branches=%s")
                .formatted(n, m, lines, all ? "all" : "taken"),
            sink -> {
              long slot = 0;
              for (int i = 0; i < 3000; i++) {
                boolean conditional = random.nextInt(odds) == 0;
                boolean jumps = conditional ? random.nextInt(4) > 0 : random.nextInt(3 * odds) == 0;
                long next = jumps ? random.nextInt(300) : slot + 1;
                sink.instructions(4 * slot, 1, 0);
                if (conditional) {
                  sink.branch(4 * slot, 0, jumps, 0, 0);
                }
                boolean branch = conditional ? jumps || all : next != slot + 1;
                program.add(new NaiveFetchers.Instruction(slot, branch, conditional && !jumps));
                slot = next;
              }
              sink.instructions(4 * slot, 1, 0);
              program.add(new NaiveFetchers.Instruction(slot, false, false));
            });
    assertThat(stats)
        .containsAllEntriesOf(NaiveFetchers.run(program, n, m, lines))
        .containsEntry("superscalar.branches", program.stream().filter(i -> i.branch()).count());
    for (Design design : Design.values()) {
      assertThat(stats)
          .containsEntry(design.prefix() + "instructions", (long) program.size())
          .containsEntry(design.prefix() + "cycles", sum(stats, design.prefix() + "delivered."));
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }
}
