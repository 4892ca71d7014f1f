package io.jspex.internal.hwmodel.observe;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Classifying misses turns every shortcut off, and must change no other count. */
class FastPathsTest {
  private static final List<String> POLICIES =
      List.of("lru", "fifo", "random", "tree-plru", "srrip");

  @Property(tries = 40, seed = "7")
  void shortcutsCountAsTheWholeHierarchyDoes(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int cores,
      @ForAll @IntRange(max = 4) int policy,
      @ForAll boolean inclusive) {
    Map<String, String> settings = new HashMap<>();
    settings.put("cores", "" + cores);
    settings.put("l2u.inclusion", inclusive ? "inclusive" : "neither");
    settings.put("observe.warmup", "500");
    settings.put("observe.interval", "3000");
    Map.of("l1i", "256", "l1d", "256", "l2u", "2K", "l3u", "8K")
        .forEach(
            (cache, size) -> {
              settings.put(cache + ".size", size);
              settings.put(cache + ".ways", "4");
              settings.put(cache + ".replacement", POLICIES.get(policy));
            });
    RunResult fast = run(settings, seed, cores);
    settings.put("l1i.classify_misses", "true");
    settings.put("l1d.classify_misses", "true");
    RunResult slow = run(settings, seed, cores);

    assertThat(fast.stats().get("l1i.misses.instr").longValue())
        .isGreaterThan(fast.stats().get("l2u.misses.instr").longValue());
    assertThat(countsOf(slow)).isEqualTo(countsOf(fast));
    assertThat(slow.sharing()).isEqualTo(fast.sharing());
  }

  private static RunResult run(Map<String, String> settings, long seed, int cores) {
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(Settings.load("desktop", settings), symbols);
    SplittableRandom random = new SplittableRandom(seed);
    for (int step = 0; step < 1500; step++) {
      Symbols.Line line = new Symbols.Line("A", "m", "A.java", random.nextInt(5));
      int site = symbols.intern(line);
      int field = symbols.intern(new Symbols.Field("f" + random.nextInt(3)));
      int origin = symbols.intern(new Symbols.Allocation("T", line));
      if (random.nextInt(20) == 0) {
        machine.switchTo(random.nextInt(cores));
      }
      machine.instructions(0x10000 + 4L * random.nextInt(200), 1 + random.nextInt(40), site);
      AccessKind kind = random.nextInt(3) == 0 ? AccessKind.WRITE : AccessKind.READ;
      machine.access(
          kind, 4L * random.nextInt(random.nextBoolean() ? 50 : 900), 4, site, field, origin);
    }
    return machine.finish().toResult(Map.of(), List.of(), Map.of(), List.of());
  }

  private static List<Map<String, Number>> countsOf(RunResult result) {
    List<Map<String, Number>> counts = new ArrayList<>(List.of(result.stats()));
    result.sites().forEach(site -> counts.add(site.stats()));
    result.tables().values().forEach(rows -> rows.forEach(row -> counts.add(row.stats())));
    counts.forEach(stats -> stats.keySet().removeIf(name -> name.contains("miss_causes")));
    return counts;
  }
}
