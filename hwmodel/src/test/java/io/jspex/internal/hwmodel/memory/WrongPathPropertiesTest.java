package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What wrong paths are said to change, against runs without them and against a naive model. */
class WrongPathPropertiesTest {
  private static final List<String> BUFFERS =
      List.of("none", "none", "victim", "next-line", "wrong-execution");

  @Property(tries = 250, seed = "3", shrinking = ShrinkingMode.OFF)
  void missesWithoutWrongPathsAreMissesPlusSavedLessCaused(@ForAll long seed) {
    String machine = RandomMachines.wrongPathMachine(new Random(seed)) + " observe.warmup=100";
    RunResult plain = run(machine, seed);
    RunResult wrong = run(machine + " wrongpath.depth=16 wrongpath.shadow_counters=true", seed);

    Map<String, Number> stats = wrong.stats();
    for (String cache : CacheShapes.present(TestMachines.desktop(machine))) {
      long saved = stats.get(cache + ".wrongpath.saved").longValue();
      long caused = stats.get(cache + ".wrongpath.caused").longValue();
      assertThat(TestMachines.sum(stats, cache + ".misses.") + saved - caused)
          .as("%s of %s", cache, machine)
          .isEqualTo(TestMachines.sum(plain.stats(), cache + ".misses."));
      if (cache.startsWith("l1")) {
        assertThat(TestMachines.sum(stats, cache + ".accesses."))
            .isEqualTo(TestMachines.sum(plain.stats(), cache + ".accesses."));
      }
      for (String total : List.of("misses", "saved", "caused")) {
        checkParts(wrong, cache + ".wrongpath." + total);
      }
    }
    stats.forEach(
        (name, count) -> {
          if (name.startsWith("shadow.")) {
            assertThat(count)
                .as(name)
                .isEqualTo(plain.stats().get(name.substring("shadow.".length())));
          }
        });
  }

  private static void checkParts(RunResult result, String total) {
    assertThat(TestMachines.sum(result.stats(), total + "."))
        .isEqualTo(result.stats().get(total).longValue());
    long atSites = result.stats().getOrDefault(total + ".other", 0).longValue();
    for (RunResult.Site site : result.sites()) {
      long parts = 0;
      for (Map.Entry<String, Number> count : site.stats().entrySet()) {
        assertThat(count.getValue().longValue()).isPositive();
        parts += count.getKey().startsWith(total + ".") ? count.getValue().longValue() : 0;
      }
      assertThat(parts).isEqualTo(site.stats().getOrDefault(total, 0).longValue());
      assertThat(parts == 0 || site.method().equals("branch")).isTrue();
      atSites += parts;
    }
    assertThat(atSites).isEqualTo(result.stats().get(total).longValue());
  }

  private static RunResult run(String assignments, long seed) {
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(TestMachines.desktop(assignments), symbols);
    Random random = new Random(seed + 1);
    int limit = 64 << random.nextInt(6);
    int site = symbols.intern(new Symbols.Line("A", "access", "A.java", 1));
    int field = symbols.intern(new Symbols.Field("f"));
    for (int step = 0; step < 500; step++) {
      if (random.nextInt(5) == 0) {
        machine.switchTo(random.nextInt(machine.cores()));
      }
      machine.instructions(random.nextInt(limit) & -4, 1 + random.nextInt(5), site);
      AccessKind kind = random.nextInt(3) == 0 ? AccessKind.WRITE : AccessKind.READ;
      machine.access(
          kind, random.nextInt(limit), 1 << random.nextInt(4), site, field, Symbols.NONE);
      int event = random.nextInt(100);
      if (event < 40) {
        int branch = symbols.intern(new Symbols.Line("A", "branch", "A.java", event % 3));
        machine.wrongPath(RandomMachines.anyPath(random, branch, limit));
      } else if (event == 40) {
        machine.copyBack(0, 0);
      } else if (event == 41) {
        machine.invalidate(random.nextInt(limit), 4);
      }
    }
    return TestMachines.resultOf(machine.finish());
  }

  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void oneSetCountsAsTheNaiveModelDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int ways = 1 + random.nextInt(4);
    int entries = 1 + random.nextInt(3);
    String buffer = BUFFERS.get(random.nextInt(BUFFERS.size()));
    boolean aware = random.nextBoolean();
    String machine =
        "cores=1 levels=1 l1=data wrongpath.depth=1 wrongpath.issue=ready wrongpath.resolved_after=0"
            + (" l1d.ways=" + ways + " l1d.size=" + 64 * ways + " wrongpath.evict_first=" + aware)
            + (buffer.equals("none")
                ? ""
                : " l1d.buffer=" + buffer + " l1d.buffer_entries=" + entries);
    Rig rig = new Rig(machine);
    NaiveWrongPaths real = new NaiveWrongPaths(ways, buffer, entries, aware);
    NaiveWrongPaths shadow = new NaiveWrongPaths(ways, buffer, entries, aware);
    Set<Integer> polluters = new HashSet<>();
    long saved = 0;
    long caused = 0;
    int lines = ways + 1 + random.nextInt(8);
    for (int step = 0; step < 400; step++) {
      // Far more lines now and then, so that stale notes are swept out.
      int line = random.nextInt(random.nextInt(3) == 0 ? 1000 : lines);
      if (random.nextInt(3) == 0) {
        rig.wrongRead(0, 64L * line);
        real.load(line, true);
        continue;
      }
      rig.read(0, 64L * line);
      int displacer = real.displacedBy.getOrDefault(line, -1);
      boolean missed = real.load(line, false);
      boolean wouldMiss = shadow.load(line, false);
      saved += wouldMiss && !missed ? 1 : 0;
      if (missed && !wouldMiss) {
        caused++;
        polluters.add(displacer);
      }
    }
    polluters.remove(-1);
    polluters.removeAll(real.usedMisses);

    assertThat(rig.value("l1d.bytes_from")).as(machine).isEqualTo(64L * real.fetches);
    assertThat(rig.value("l1d.wrongpath.misses")).as(machine).isEqualTo(real.wrongMisses);
    assertThat(rig.value("l1d.wrongpath.saved")).as(machine).isEqualTo(saved);
    assertThat(rig.value("l1d.wrongpath.caused")).as(machine).isEqualTo(caused);
    assertThat(rig.value("l1d.wrongpath.misses.prefetch"))
        .as(machine)
        .isEqualTo(real.usedMisses.size());
    if (buffer.equals("none")) {
      assertThat(rig.value("l1d.wrongpath.misses.pollution"))
          .as(machine)
          .isEqualTo(polluters.size());
    }
    if (buffer.equals("none") && !aware) {
      assertThat(rig.value("l1d.wrongpath.saved.other")).as(machine).isZero();
      assertThat(rig.value("l1d.wrongpath.caused.other")).as(machine).isZero();
    }
  }
}
