package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class NaiveModelTest {
  private static final AccessKind[] DATA_KINDS = {
    AccessKind.READ, AccessKind.READ, AccessKind.WRITE, AccessKind.WRITE, AccessKind.MISC
  };

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void oneCoreCountsAsTheNaiveModelDoes(@ForAll long seed) {
    Random random = new Random(seed);
    String machine = RandomMachines.plainMachine(random);
    Rig rig = new Rig(machine);
    Map<String, Long> expected = new TreeMap<>();
    NaiveCache shared = null;
    NaiveCache data = null;
    NaiveCache code = null;
    List<String> names = CacheShapes.present(rig.settings);
    for (int i = names.size() - 1; i >= 0; i--) {
      NaiveCache cache = new NaiveCache(names.get(i), rig.settings, shared, expected);
      shared = names.get(i).startsWith("l1") ? shared : cache;
      data = names.get(i).matches("l1[du]") ? cache : data;
      code = names.get(i).matches("l1[iu]") ? cache : code;
    }

    int span = 64 << random.nextInt(5);
    for (int step = 0; step < 400; step++) {
      int size = 1 << random.nextInt(6);
      long address = random.nextInt(span) & (random.nextBoolean() ? -size : -1);
      if (code != null && random.nextInt(4) == 0) {
        int instructions = 1 + random.nextInt(6);
        rig.hierarchy.instructionCache(0).fetch(address, instructions, 4);
        for (int i = 0; i < instructions; i++) {
          code.access(address + 4L * i, 4, "instr", false);
        }
      } else {
        AccessKind kind = DATA_KINDS[random.nextInt(DATA_KINDS.length)];
        rig.hierarchy.dataCache(0).access(address, size, kind == AccessKind.WRITE, kind);
        data.access(address, size, kind.label(), false);
      }
    }

    Map<String, Number> actual = new TreeMap<>(rig.counters.snapshot());
    actual.values().removeIf(count -> count.longValue() == 0);
    actual.keySet().removeIf(name -> name.matches(".*\\.(useful|late|useless|resident)"));
    assertThat(actual).as(machine).isEqualTo(expected);
  }
}
