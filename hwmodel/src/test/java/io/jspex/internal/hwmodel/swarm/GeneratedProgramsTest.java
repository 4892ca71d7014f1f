package io.jspex.internal.hwmodel.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** {@link Rig#run} holds the assertions. {@code -Dswarm.soak=N} runs N cases for each seed. */
class GeneratedProgramsTest {
  private static final int CASES_FOR_A_SEED = Integer.getInteger("swarm.soak", 1);

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong());
  }

  @Property(tries = 900, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyRunEndsWithTheSerialResultAndConsistentTotals(@ForAll("seeds") long seed) {
    for (int i = 0; i < CASES_FOR_A_SEED; i++) {
      runRegions(seed + i);
    }
  }

  @Property(tries = 10, seed = "2", shrinking = ShrinkingMode.OFF)
  void theSameSeedGivesTheSameCounters(@ForAll("seeds") long seed) {
    assertThat(runRegions(seed)).isEqualTo(runRegions(seed));
  }

  static Map<String, Number> runRegions(long seed) {
    Generator generator = new Generator(seed);
    Rig rig =
        switch (Math.floorMod(seed, 3)) {
          case 0 -> new Rig(generator.machine());
          case 1 -> generator.nexion();
          default -> generator.chronos();
        };
    try {
      rig.run(generator.region(rig));
      rig.run(generator.region(rig));
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError("case " + seed + " on " + rig.chip.settings.effective(), failure);
    }
    return rig.chip.counters.snapshot();
  }
}
