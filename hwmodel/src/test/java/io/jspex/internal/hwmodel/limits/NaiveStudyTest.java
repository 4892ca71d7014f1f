package io.jspex.internal.hwmodel.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

class NaiveStudyTest {
  private static final Settings SETTINGS = Settings.load("limits", Map.of("l3u.size", "64K"));

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong());
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyFigureIsThatOfTheWholeGraph(@ForAll("seeds") long seed) {
    List<Script> roots = program(new Random(seed));
    NaiveStudy naive = new NaiveStudy(roots);
    Chip chip = new Chip(SETTINGS);

    new LimitsMachine(chip).runTasks(roots, (committed, waiting) -> true);

    Map<String, Number> stats = chip.counters.snapshot();
    assertThat(stats)
        .containsEntry("tasks.committed", (long) naive.tasks.size())
        .containsEntry("instructions", naive.tasks.stream().mapToLong(task -> task.length).sum())
        .containsEntry("critical_path", naive.length(Integer.MAX_VALUE, false))
        .containsEntry("schedule_length.tls", naive.length(Integer.MAX_VALUE, true))
        .containsEntry("schedule_length.forwarding", naive.forwardingLength());
    for (int window : List.of(16, 64, 256)) {
      assertThat(stats)
          .containsEntry("schedule_length.window_" + window, naive.length(window, false));
    }
    assertThat(naive.forwardingLength())
        .isLessThanOrEqualTo(stats.get("critical_path").longValue());
    assertThat(criticalPathOf(chip)).isEqualTo(naive.criticalPath());
    assertDistribution(stats, "task_length", naive, task -> task.length);
    assertDistribution(stats, "task_read_set", naive, task -> task.wordsRead.size());
    assertDistribution(stats, "task_write_set", naive, task -> task.wordsWritten.size());
  }

  private static Map<Object, Long> criticalPathOf(Chip chip) {
    Map<Object, Long> parts = new HashMap<>();
    for (String part : List.of("root", "parent")) {
      parts.put(part, chip.counters.counter("critical_path." + part).value());
    }
    chip.counters
        .bySite()
        .forEach((site, counts) -> parts.put(site, counts.getOrDefault("critical_path.data", 0L)));
    parts.values().removeIf(instructions -> instructions == 0);
    return parts;
  }

  private static void assertDistribution(
      Map<String, Number> stats,
      String name,
      NaiveStudy naive,
      ToLongFunction<NaiveStudy.Node> size) {
    long[] sorted = naive.tasks.stream().mapToLong(size).sorted().toArray();
    double mean = naive.tasks.stream().mapToLong(size).average().orElseThrow();
    assertThat(stats.get(name + ".mean").doubleValue()).isCloseTo(mean, within(1e-9));
    assertThat(stats).containsEntry(name + ".p90", sorted[(9 * sorted.length + 9) / 10 - 1]);
  }

  /** From a few crowded bytes to hardly any sharing, and from all roots to one deep tree. */
  private static List<Script> program(Random random) {
    int bytes = 8 << random.nextInt(12);
    double shareOfRoots = random.nextInt(5) / 4.0;
    List<Script> roots = new ArrayList<>();
    List<Script> all = new ArrayList<>();
    for (int left = 1 + random.nextInt(400); left > 0; left--) {
      boolean isRoot = all.isEmpty() || random.nextDouble() < shareOfRoots;
      Script parent = isRoot ? null : all.get(random.nextInt(all.size()));
      Script task = Script.at(isRoot ? random.nextInt(20) - 5 : parent.timestamp() + left % 3);
      task.compute(1 + random.nextInt(random.nextInt(10) == 0 ? 1000 : 30));
      for (int steps = random.nextInt(7); steps > 0; steps--) {
        int size = 1 << random.nextInt(4);
        int address = random.nextInt(bytes) & (random.nextInt(8) == 0 ? -1 : -size);
        task.then(new Script.Access(address, size, random.nextBoolean(), 1 + random.nextInt(5)));
        task.compute(random.nextInt(9));
      }
      if (isRoot) {
        roots.add(task);
      } else {
        parent.steps.add(random.nextInt(parent.steps.size() + 1), new Script.Enqueue(task));
      }
      all.add(task);
    }
    return roots;
  }
}
