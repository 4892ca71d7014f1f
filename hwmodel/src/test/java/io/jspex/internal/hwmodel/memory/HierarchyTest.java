package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small cases whose figures can be worked out on paper. */
class HierarchyTest {
  private static final String ONE_LINE_L1 = " l1d.size=64 l1d.ways=1 ";

  @Test
  void latenciesAddUpLevelByLevel() {
    Rig rig = new Rig("cores=1 l2u.size=128 l2u.ways=2" + ONE_LINE_L1);

    assertThat(List.of(rig.read(0, 0), rig.read(0, 0), rig.read(0, 64), rig.read(0, 0)))
        .containsExactly(256, 4, 256, 16);
    rig.read(0, 128);
    assertThat(rig.read(0, 64)).isEqualTo(56);
  }

  @ParameterizedTest
  @CsvSource({"mesi, 0, 1", "mosi, 1, 0", "moesi, 0, 0"})
  void protocolsDifferInUpgradesAndWriteBacks(String protocol, int upgrades, int writeBacks) {
    Rig rig = new Rig("cores=3 levels=1 coherence.interconnect=bus coherence.protocol=" + protocol);

    rig.read(0, 0);
    rig.write(0, 0);
    rig.read(1, 0);

    assertThat(rig.count("l1d.upgrades")).isEqualTo(upgrades);
    assertThat(rig.count("l1d.bytes_to")).isEqualTo(64L * writeBacks);
    assertThat(rig.count("coherence.downgrades")).isEqualTo(1);
    assertThat(rig.count("coherence.transfers")).isEqualTo(1);
    assertThat(rig.count("bus.transactions")).isEqualTo(2 + upgrades);
    assertThat(rig.count("bus.snoops")).isEqualTo(2L * (2 + upgrades));
    assertThat(rig.count("bus.bytes")).isEqualTo(2 * 72 + 8L * upgrades);
  }

  @Test
  void aStoreThatIsWrittenThroughWaitsForTheDirectoryAsALoadDoes() {
    Rig rig = new Rig("cores=2 levels=1 l1d.write_policy=write-through");

    assertThat(rig.read(0, 0)).isEqualTo(4 + 10 + 200);
    assertThat(rig.write(0, 0)).isEqualTo(4 + 10 + 200);
  }

  @Test
  void theLastOfSixtyFourL1sInATileIsInvalidated() {
    Rig rig = new Rig("cores=33 cores_per_tile=32 l1=split");

    rig.read(31, 0);
    rig.write(32, 0);
    rig.read(31, 0);

    assertThat(rig.count("l1d.misses.read")).isEqualTo(2);
  }

  @Test
  void aMissStaysACoherenceMissUntilTheLineIsBack() {
    Rig rig =
        new Rig(
            "cores=2 l1d.classify_misses=true l1d.write_allocate=false l2u.classify_misses=true"
                + " l2u.inclusion=neither");

    rig.read(0, 0);
    rig.write(1, 0);
    rig.write(0, 0);
    rig.read(0, 0);

    assertThat(rig.count("l1d.miss_causes.coherence")).isEqualTo(2);
    assertThat(rig.count("l2u.miss_causes.coherence")).isEqualTo(1);
  }

  @Test
  void anExclusiveL2MissesForCoherenceWhenItsL1LostTheLine() {
    Rig rig = new Rig("cores=2 l2u.inclusion=exclusive l2u.classify_misses=true");

    rig.read(0, 0);
    rig.write(1, 0);
    rig.read(0, 0);

    assertThat(rig.count("l2u.miss_causes.coherence")).isEqualTo(1);
  }

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void aFullyAssociativeExclusiveCacheHasNoConflictMisses(@ForAll long seed) {
    Rig rig =
        new Rig(
            "cores=1 levels=2 l2u.inclusion=exclusive l2u.size=256 l2u.ways=4"
                + " l2u.classify_misses=true l1d.size=128 l1d.ways=1");

    new Random(seed).ints(300, 0, 9).forEach(line -> rig.write(0, 64L * line));

    assertThat(rig.count("l2u.miss_causes.conflict")).isZero();
    assertThat(rig.count("l2u.accesses.")).isEqualTo(rig.count("l1d.misses."));
  }

  @Test
  void anInvalidatedLineIsNoConflictMiss() {
    Rig rig = new Rig("cores=1 l1d.classify_misses=true");

    rig.read(0, 0);
    rig.hierarchy.invalidate(0, 1);
    rig.read(0, 0);

    assertThat(rig.count("l1d.miss_causes.capacity")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void dirtyDataThatAnInclusiveL3RecallsPassesEveryLevel(int cores) {
    Rig rig = new Rig("l3u.size=64 l3u.ways=1 cores=" + cores);

    rig.write(0, 0);
    rig.read(0, 64);

    for (String cache : List.of("l1d", "l2u", "l3u")) {
      assertThat(rig.count(cache + ".bytes_to")).as(cache).isEqualTo(64);
    }
  }

  /** The L2 holds everything, so a core's copy lasts until another core writes the line. */
  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void sharingIsTrueExactlyIfTheVictimUsedTheWrittenBytes(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> variants =
        List.of(
            "",
            "l2u.inclusion=exclusive",
            "l2u.inclusion=neither",
            "l1d.write_allocate=false",
            "l1d.write_allocate=false l1d.write_policy=write-through",
            "cores=2 cores_per_tile=2 l1d.size=1K");
    String variant = variants.get(random.nextInt(variants.size()));
    Rig rig = new Rig("cores=3 l2u.size=4K l3u.size=16K" + ONE_LINE_L1 + variant);
    Map<List<Integer>, Set<Long>> used = new HashMap<>();
    Map<List<Integer>, Integer> lastSites = new HashMap<>();
    List<String> expected = new ArrayList<>();

    for (int site = 1; site < 200; site++) {
      int core = random.nextInt(rig.topology.cores());
      int line = random.nextInt(3);
      long address = 64L * line + 4 * random.nextInt(4);
      rig.hierarchy.context.site = site;
      if (random.nextInt(4) == 0) {
        rig.write(core, address);
        for (int other = 0; other < rig.topology.cores(); other++) {
          Set<Long> words = other == core ? null : used.remove(List.of(other, line));
          if (words != null) {
            expected.add(words.contains(address) + "@" + lastSites.get(List.of(other, line)));
          }
        }
      } else {
        rig.read(core, address);
      }
      used.computeIfAbsent(List.of(core, line), unused -> new HashSet<>()).add(address);
      lastSites.put(List.of(core, line), site);
    }

    assertThat(rig.sharing).as(variant).isEqualTo(expected);
  }

  @Test
  void aPrefetchIsUsefulLateUselessOrResident() {
    Rig rig = new Rig("cores=1 levels=1 l1d.size=256 l1d.ways=1 l1d.prefetcher=tagged");

    rig.read(0, 0);
    rig.hierarchy.context.now = 150;
    assertThat(rig.read(0, 64)).isEqualTo(4 + 50);
    rig.hierarchy.context.now = 350;
    assertThat(rig.read(0, 128)).isEqualTo(4);
    rig.read(0, 7 * 64);

    for (String outcome : List.of("useful", "late", "useless", "resident")) {
      assertThat(rig.count("l1d.prefetches." + outcome)).as(outcome).isEqualTo(1);
    }
  }

  @Test
  void aCoreWhoseClockIsBehindWaitsNoLongerThanThePrefetchTakes() {
    Rig rig = new Rig("cores=2 l3u.prefetcher=next-line");
    rig.hierarchy.context.now = 1_000_000;
    int miss = rig.read(0, 0);

    rig.hierarchy.context.now = 0;

    assertThat(rig.read(1, 64)).isBetween(200, miss + 10);
  }

  @Test
  void aFetchThatHitsIsFreeEvenAcrossTwoLines() {
    Cache l1 = new Rig("cores=1 l1=unified").hierarchy.instructionCache(0);
    l1.fetch(62, 1, 4);

    assertThat(l1.fetch(62, 1, 4)).isZero();
  }

  @Test
  void theHighestAddressIsALineLikeAnyOther() {
    Rig rig = new Rig("cores=1 levels=1 l1=data l1d.line_size=1 l1d.size=3 l1d.ways=1");

    for (long address : new long[] {-1, -2, -1}) {
      rig.hierarchy.dataCache(0).access(address, 1, false, AccessKind.READ);
    }

    assertThat(rig.count("l1d.misses.read")).isEqualTo(2);
  }

  @Test
  void inclusionNeedsOneLineSizeAtEveryLevelAbove() {
    assertThatThrownBy(() -> new Rig("cores=1 l2u.inclusion=neither l1d.line_size=128"))
        .hasMessageContaining("l3u has another line size than l1d");
  }
}
