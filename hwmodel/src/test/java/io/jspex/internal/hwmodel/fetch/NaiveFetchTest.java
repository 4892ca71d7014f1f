package io.jspex.internal.hwmodel.fetch;

import static io.jspex.internal.hwmodel.TestMachines.sum;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

class NaiveFetchTest {
  private static final String ALGORITHMS =
      "none next-line target-table hybrid wrong-path wrong-path wrong-path wpo-1 wpo-2 wpo-3 prof-1";

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyCountIsThatOfTheCycleByCycleModel(@ForAll("seeds") long seed) {
    String machine = randomMachine(new Random(seed));
    RandomProgram program = new RandomProgram(seed, 30, 1500);
    Map<String, Number> stats = Runs.stats(machine, program);

    Map<String, Number> expected = new TreeMap<>(stats);
    // What the naive model has not counted, it has never seen.
    expected.keySet().removeIf(name -> !name.matches("fetch\\.\\w+\\..*"));
    expected.keySet().removeIf(name -> name.matches(".*(resident|accuracy|distance.*)"));
    expected.replaceAll((name, count) -> 0L);
    expected.putAll(NaiveFetch.run(Runs.machine(machine), program));
    assertThat(stats).as(machine).containsAllEntriesOf(expected);
    assertPartsAddUp(stats);
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void partsAddUpInWindowsAndRegionsOnSeveralCores(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    String window =
        pick(
            random,
            "observe.warmup=300 observe.limit=900 seed=1"
                + " sampling.period=400,sampling.length=100,sampling.warmup=50");
    Symbols symbols = new Symbols();
    ObservedMachine machine =
        new ObservedMachine(
            Runs.machine(randomMachine(random) + " cores=2 " + window.replace(',', ' ')), symbols);
    RandomProgram program = new RandomProgram(seed, 30, 1500);
    for (int part = 0; part < 6; part++) {
      machine.switchTo(part % 2);
      machine.region(part % 3 == 0 ? Symbols.NONE : symbols.intern(new Symbols.Region("r")));
      program.sendTo(machine, 0);
    }

    Map<String, Number> stats = TestMachines.resultOf(machine.finish()).stats();

    assertThat(stats.get("instructions").longValue()).isPositive();
    assertPartsAddUp(stats);
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static void assertPartsAddUp(Map<String, Number> stats) {
    for (String total : List.of("fetch.miss_cycles", "fetch.partial_misses", "fetch.bus_cycles")) {
      assertThat(stats).containsEntry(total, sum(stats, total + "."));
    }
    assertThat(stats).containsEntry("l1i.misses.instr", sum(stats, "fetch.misses_after."));
    for (String kind : List.of("fetch.prefetches.next_line.", "fetch.prefetches.target.")) {
      long used = sum(stats, kind + "useful") + sum(stats, kind + "late");
      long unused = sum(stats, kind + "useless") + sum(stats, kind + "resident");
      assertThat(stats).containsEntry(kind + "issued", used + unused);
      assertThat(sum(stats, kind + "gains")).isLessThanOrEqualTo(used);
    }
  }

  private static String randomMachine(Random random) {
    String algorithm = pick(random, ALGORITHMS);
    String ports = pick(random, "1 1 2 3");
    List<String> words =
        new ArrayList<>(
            List.of(
                "fetch.prefetch=" + algorithm,
                "fetch.ports=" + ports,
                "line_size=" + pick(random, "8 16 32 64"),
                "l1i.size=" + pick(random, "256 768 1K"),
                "l1i.ways=" + pick(random, "1 1 2 4"),
                "l1d.latency=" + pick(random, "1 1 4"),
                "fetch.wait=" + pick(random, "0 1 4 16"),
                "fetch.refill=" + pick(random, "4 8 16 32"),
                "fetch.buffer_entries=" + pick(random, "1 2 4"),
                "fetch.issue_width=" + pick(random, "1 1 2 4 16")));
    if (algorithm.matches("next-line|hybrid|wrong-path")) {
      words.add("fetch.fetchahead=" + pick(random, "0 4 8"));
    }
    if (algorithm.matches("target-table|hybrid")) {
      words.add("fetch.table_entries=" + pick(random, "4 128"));
      words.add("fetch.table_ways=" + pick(random, "1 4"));
    }
    if (algorithm.equals("wrong-path")) {
      words.add("fetch.threshold=" + pick(random, "unbounded 4 16"));
      words.add("fetch.prefetch_instruction=" + pick(random, "none none free issued"));
      words.add("fetch.target_lines=" + pick(random, ports.equals("1") ? "1 2" : "1"));
    }
    return String.join(" ", words);
  }

  private static String pick(Random random, String choices) {
    String[] words = choices.split(" ", -1);
    return words[random.nextInt(words.length)];
  }
}
