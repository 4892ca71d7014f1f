package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.TestMachines.sum;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrpTest {
  private static Settings machine(String assignments) {
    return TestMachines.preset("non-referenced-prefetch-cache", assignments);
  }

  private static Map<String, Number> stats(String assignments, Consumer<ReferenceSink> program) {
    ObservedMachine machine = new ObservedMachine(machine(assignments), new Symbols());
    program.accept(machine);
    return TestMachines.resultOf(machine.finish()).stats();
  }

  /** Runs 20 instructions in each block. */
  private static void visit(ReferenceSink sink, int... blocks) {
    for (int block : blocks) {
      for (int i = 0; i < 5; i++) {
        sink.instructions(16L * block, 4, 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 12, 4", "32, 16, 8"})
  void aCorrectPrefetchSavesTheTimeOfOneBlock(int bytes, long fetch, long saved) {
    Map<String, Number> stats =
        stats("nrp.scheme=sp line_size=" + bytes, sink -> sink.instructions(0, bytes / 2, 0));
    assertThat(stats)
        .containsEntry("nrp.stall_cycles.misses", fetch)
        .containsEntry("nrp.stall_cycles.late", fetch - saved);
  }

  @ParameterizedTest
  @CsvSource({"np, 48, 3", "sp, 36, 2.25"})
  void sixteenInstructionsInARow(String scheme, long stalls, double nmad) {
    assertThat(stats("nrp.scheme=" + scheme, sink -> sink.instructions(0, 16, 0)))
        .containsEntry("nrp.stall_cycles", stalls)
        .containsEntry("cycles", 16 + stalls)
        .containsEntry("nrp.nmad", nmad);
  }

  @ParameterizedTest
  @CsvSource({"pbn, 37, 7, 1", "hp, 48, 8, 0"})
  void theNrpCacheKeepsABlockThatTheBufferLost(
      String scheme, long stalls, long traffic, long hits) {
    assertThat(
            stats("nrp.buffer_entries=1 nrp.scheme=" + scheme, sink -> visit(sink, 0, 10, 20, 1)))
        .containsEntry("nrp.stall_cycles", stalls)
        .containsEntry("nrp.traffic", traffic)
        .containsEntry("nrp.references.nrp_cache", hits);
  }

  @ParameterizedTest
  @CsvSource({"hp, 0", "hpb, 1", "pbn, 1"})
  void onlyBothPathSchemesLookPastACachedTarget(String scheme, long fetched) {
    Map<String, Number> stats =
        stats(
            "observe.warmup=40 nrp.scheme=" + scheme,
            sink -> {
              visit(sink, 0, 10);
              sink.invalidate(16, 16);
              visit(sink, 0);
            });
    assertThat(stats)
        .containsEntry("nrp.prefetches.issued", fetched)
        .containsEntry("nrp.traffic", fetched);
  }

  @Test
  void rpiAndTrafficRemovedFollowTheirEquationsOrAreUndefined() {
    Map<String, Number> figures = new TreeMap<>();
    NrpFrontEnd.addRpi(figures, 40, 40, 35);
    NrpFrontEnd.addTrafficRemoved(figures, 100, 100, 94);
    assertThat(figures).isEmpty();
    NrpFrontEnd.addRpi(figures, 40, 20, 35);
    NrpFrontEnd.addTrafficRemoved(figures, 100, 150, 94);
    assertThat(figures).isEqualTo(Map.of("nrp.rpi", 0.25, "nrp.traffic_removed", 1.12));
  }

  @Test
  void lookaheadAsksForTheBlockBeforeATargetThatIsPresent() {
    // The second 0 finds its target 20 cached, so it takes 19.
    Map<String, Number> stats =
        stats("nrp.lookahead=2", sink -> visit(sink, 0, 10, 20, 0, 19, 1, 2));
    assertThat(stats)
        .containsEntry("nrp.arrived.before_target", 1L)
        .containsEntry("nrp.used.before_target", 1L)
        .containsEntry("nrp.arrived.target", 0L)
        .containsEntry("nrp.arrived.after_next", 0L)
        .containsEntry("nrp.used.next", 2L);
  }

  @Test
  void anIntrinsicsStepLeavesFetchWhereItIs() {
    Map<String, Number> stats =
        stats(
            "nrp.scheme=np",
            sink -> {
              sink.instructions(0, 6, 0);
              sink.intrinsicStep(0, 0);
              sink.instructions(24, 1, 0);
            });
    assertThat(stats).containsEntry("nrp.references", 2L).containsEntry("cycles", 32L);
  }

  @Test
  void anInvalidatedBlockMissesAgain() {
    Map<String, Number> stats =
        stats(
            "seed=1",
            sink -> {
              visit(sink, 0);
              sink.invalidate(0, 0);
              visit(sink, 0, 1);
            });
    assertThat(stats)
        .containsEntry("l1i.misses.instr", 3L)
        .containsEntry("nrp.prefetches.useless", 1L);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyCountIsThatOfTheCycleByCycleModel(@ForAll("seeds") long seed) {
    String machine = randomMachine(new Random(seed), "np sp hp hpb pbn pbn");
    RandomProgram program = new RandomProgram(seed, 30, 1200);
    Map<String, Number> stats = new TreeMap<>(stats(machine, sink -> program.sendTo(sink, 0)));
    assertPartsAddUp(stats);
    stats.keySet().removeIf(name -> !name.matches("nrp\\.(?!accuracy|nmad|port|arrived|used).*"));
    stats.values().removeIf(count -> count.longValue() == 0);
    assertThat(stats).as(machine).isEqualTo(NaiveNrp.run(machine(machine), program));
  }

  @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
  void eachTwinCountsAsItsOwnMachineWould(@ForAll("seeds") long seed) {
    RandomProgram program = new RandomProgram(seed, 30, 1500);
    Consumer<ReferenceSink> run = sink -> program.sendTo(sink, 0);
    String common = "l1d.latency=3 branch.penalty=5 nrp.lookahead=" + (1 + (seed & 1));
    Map<String, Number> all = stats(common + " l1i.size=256 nrp.compare=true", run);
    assertThat(all).containsAllEntriesOf(stats(common + " l1i.size=256", run));
    Map.of("hp", "hp l1i.size=256", "hp_doubled", "hp l1i.size=512", "hpb", "hpb l1i.size=256")
        .forEach(
            (twin, scheme) -> {
              Map<String, Number> alone = stats(common + " nrp.scheme=" + scheme, run);
              for (String name : List.of("stall_cycles", "traffic", "nmad")) {
                assertThat(all)
                    .containsEntry("nrp.twins." + twin + "." + name, alone.get("nrp." + name));
              }
            });
  }

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
  void partsAddUpInWindowsAndRegionsOnSeveralCores(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    String window =
        pick(
            random,
            "observe.warmup=300 observe.limit=900"
                + " sampling.period=400,sampling.length=100,sampling.warmup=50");
    String settings = randomMachine(random, "sp hp hpb pbn") + " cores=2 " + window;
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(machine(settings.replace(',', ' ')), symbols);
    RandomProgram program = new RandomProgram(seed, 30, 1500);
    for (int part = 0; part < 7; part++) {
      machine.switchTo(part % 2);
      machine.region(part % 3 == 0 ? Symbols.NONE : symbols.intern(new Symbols.Region("r")));
      program.sendTo(machine, 0);
      machine.invalidate(0, 64 * part);
    }
    assertPartsAddUp(TestMachines.resultOf(machine.finish()).stats());
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static void assertPartsAddUp(Map<String, Number> stats) {
    long arrived = 0;
    for (String outcome : List.of("useful", "late", "useless", "resident")) {
      arrived += sum(stats, "nrp.prefetches." + outcome);
    }
    long cut = sum(stats, "nrp.prefetches.aborted") + sum(stats, "nrp.prefetches.unfinished");
    assertThat(stats)
        .containsEntry("nrp.prefetches.issued", arrived + cut)
        .containsEntry("nrp.traffic", arrived + sum(stats, "l1i.misses.instr"))
        .containsEntry("nrp.references", sum(stats, "nrp.references."))
        .containsEntry("nrp.stall_cycles", sum(stats, "nrp.stall_cycles."));
    assertThat(sum(stats, "nrp.arrived.")).isEqualTo(arrived);
    assertThat(sum(stats, "nrp.used."))
        .isEqualTo(sum(stats, "nrp.prefetches.useful") + sum(stats, "nrp.prefetches.late"));
  }

  private static String randomMachine(Random random, String schemes) {
    String scheme = pick(random, schemes);
    boolean looksAhead = !scheme.matches("np|sp") && random.nextBoolean();
    return String.join(
        " ",
        "nrp.scheme=" + scheme,
        "line_size=" + pick(random, "8 16 32"),
        "l1i.size=" + pick(random, "256 512 768"),
        "nrp.latency=" + pick(random, "0 1 8 16"),
        "nrp.buffer_entries=" + pick(random, "1 2 8"),
        looksAhead ? "nrp.lookahead=2 nrp.queue_entries=" + pick(random, "1 2 8") : "");
  }

  private static String pick(Random random, String choices) {
    String[] words = choices.split(" ", -1);
    return words[random.nextInt(words.length)];
  }
}
