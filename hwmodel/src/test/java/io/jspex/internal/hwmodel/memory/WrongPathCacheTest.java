package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data cache of Pierce's thesis, and how wrong paths are issued to any cache. */
class WrongPathCacheTest {
  private static final String ONE_SET =
      "cores=1 levels=1 l1=data l1d.size=128 l1d.ways=2 l1d.latency=1 memory.latency=20"
          + " branch.penalty=10 wrongpath.depth=25 ";
  private static final String ROOMY = ONE_SET + "l1d.size=4K ";

  /** Upper case is the correct path. A wrong access is charged to its place in the text, from 1. */
  static void play(Rig rig, String accesses) {
    int place = 0;
    for (char access : accesses.toCharArray()) {
      long address = 64L * (Character.toLowerCase(access) - 'a');
      rig.hierarchy.context.now += 1000;
      rig.chargeTo(100);
      place++;
      if (Character.isUpperCase(access)) {
        rig.read(0, address);
      } else {
        rig.issue(0, Rig.loads(place, address), 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cC,  0, 1, misses.prefetch saved saved.fill",
    "cB,  1, 0, misses.pollution caused caused.fill",
    "bCB, 1, 2, saved saved.hit",
    "bCA, 2, 1, caused caused.hit",
    "cDA, 2, 1, misses.reordering caused caused.fill",
    "c,   0, 0, misses.unused"
  })
  void twoWaySetGivesEachEffect(String accesses, int with, int without, String effects) {
    Rig rig = new Rig(ONE_SET + "wrongpath.shadow_counters=true");
    play(rig, "BA");
    play(rig, accesses);

    assertThat(rig.value("l1d.misses.read") - 2).isEqualTo(with);
    assertThat(rig.value("shadow.l1d.misses.read") - 2).isEqualTo(without);
    assertThat(rig.value("wrongpath.cycles_saved")).isEqualTo(20 * (without - with));
    Map<String, Long> atBranch = new TreeMap<>(rig.counters.bySite().get(1));
    atBranch.keySet().removeIf(name -> !name.matches("l1d.wrongpath.(saved|caused|misses\\.).*"));
    assertThat(atBranch.keySet())
        .map(name -> name.substring("l1d.wrongpath.".length()))
        .containsExactlyInAnyOrder(effects.split(" "));
    assertThat(atBranch.values()).containsOnly(1L);
  }

  @Test
  void useOutranksPollutionThatWasFoundFirst() {
    Rig rig = new Rig(ONE_SET);
    play(rig, "BAcB");
    assertThat(rig.value("l1d.wrongpath.misses.pollution")).isOne();
    play(rig, "C");
    assertThat(rig.value("l1d.wrongpath.misses.pollution")).isZero();
    assertThat(rig.valueAt(3, "l1d.wrongpath.misses.prefetch")).isOne();
  }

  @Test
  void effectsAreNotChargedToTheAccessThatFindsThem() {
    Rig rig = new Rig(ONE_SET);
    play(rig, "BAc");
    rig.counters.chargeTo(7, 8, 9);
    rig.hierarchy.context.site = 7;
    rig.read(0, 64);
    rig.counters.siteCounter("l1d.misses.write").increment();

    for (int site = 7; site <= 9; site++) {
      assertThat(rig.counters.bySite().get(site))
          .containsOnlyKeys("l1d.accesses.read", "l1d.misses.read", "l1d.misses.write");
    }
  }

  @Test
  void missBeforeResetOrOutsideTheWindowGetsNoOutcome() {
    Rig rig = new Rig(ROOMY);
    play(rig, "a");
    rig.counters.reset();
    rig.hierarchy.resetPrefetchCounts();
    count(rig, false);
    play(rig, "b");
    count(rig, true);
    play(rig, "cAB");
    count(rig, false);
    play(rig, "C");

    assertThat(rig.value("l1d.wrongpath.misses")).isOne();
    assertThat(rig.value("l1d.wrongpath.misses.prefetch")).isOne();
    assertThat(rig.value("l1d.wrongpath.misses.unused")).isZero();
    assertThat(rig.value("l1d.wrongpath.saved")).isEqualTo(2);
  }

  private static void count(Rig rig, boolean on) {
    rig.counters.setCounting(on);
    rig.hierarchy.context.counting = on;
  }

  @ParameterizedTest
  @CsvSource({"0, 21", "10, 11", "20, 1", "500, 1"})
  void correctLoadWaitsForTheRestOfTheFill(int later, int latency) {
    Rig rig = new Rig(ROOMY);
    rig.wrongRead(0, 0);
    rig.hierarchy.context.now = later;
    assertThat(rig.read(0, 0)).isEqualTo(latency);
    assertThat(rig.value("wrongpath.cycles_saved")).isEqualTo(21 - latency);
    assertThat(rig.value("l1d.misses.read")).isZero();
  }

  @Test
  void fillThatWasPushedIntoTheL2StillTakesItsTime() {
    Rig rig =
        new Rig(ONE_SET + "levels=2 l2u.inclusion=exclusive l2u.latency=5 l1d.size=64 l1d.ways=1");
    rig.issue(0, Rig.loads(1, 0, 64), 0);
    rig.hierarchy.context.now = 10;
    assertThat(rig.read(0, 0)).isEqualTo(1 + 5 + 20 - 10);
    assertThat(rig.value("l1d.wrongpath.misses.prefetch")).isZero();
    assertThat(rig.value("l2u.wrongpath.misses.prefetch")).isOne();
    assertThat(rig.value("l2u.wrongpath.victims_used")).isOne();
  }

  /** Three loads, each of whose addresses comes from the one before. */
  private static WrongPath chain() {
    WrongPath path = Rig.loads(1);
    for (int load = 0; load < 3; load++) {
      path.addInstructions(Rig.CODE, 1);
      path.addRead(64L * load, 4, 1L << load >> 1, 1L << load);
    }
    return path;
  }

  @Test
  void dependentFillsArriveOneAfterAnother() {
    Rig rig = new Rig(ROOMY);
    rig.issue(0, chain(), 0);
    rig.hierarchy.context.now = 50;
    assertThat(rig.read(0, 64)).isOne();
    assertThat(rig.read(0, 128)).isEqualTo(3 * 21 - 50);
  }

  @ParameterizedTest
  @CsvSource({
    "fixed, '', 100, 1",
    "fixed, A, 0, 2",
    "after-miss, '', 10, 1",
    "after-miss, '', 11, 2",
    "after-miss, '', 32, 3"
  })
  void timedPathDropsLoadsThatWaitForAMiss(String mode, String warm, int stall, int issued) {
    Rig rig = new Rig(ROOMY + "wrongpath.issue=timed wrongpath.resolution=" + mode);
    play(rig, warm);
    rig.issue(0, chain(), stall);
    assertThat(rig.value("l1d.wrongpath.accesses")).isEqualTo(issued);
    assertThat(rig.value("wrongpath.unissued.unready")).isEqualTo(3 - issued);
  }

  @Test
  void timedPathEndsAtResolutionAndAtTheLastMshr() {
    Rig rig =
        new Rig(
            ROOMY + "wrongpath.issue=timed wrongpath.width=2 branch.penalty=3 wrongpath.mshrs=4");
    rig.issue(0, Rig.loads(1, 0, 64, 128, 192, 256, 0, 320, 384), 0);
    assertThat(rig.value("l1d.wrongpath.misses")).isEqualTo(4);
    assertThat(rig.value("l1d.wrongpath.accesses")).isEqualTo(5);
    assertThat(rig.value("wrongpath.unissued.no_mshr")).isOne();
    assertThat(rig.value("wrongpath.unissued.late")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void wrongStoreAllocatesOnlyIfAskedAndNeverDirties(boolean allocates, int misses) {
    Rig rig = new Rig(ROOMY + "wrongpath.allocate_stores=" + allocates);
    WrongPath path = Rig.loads(1);
    path.addInstructions(Rig.CODE, 1);
    path.addWrite(0, 4, 0);
    rig.issue(0, path, 0);
    rig.read(0, 0);
    rig.hierarchy.copyBack(0, 0);
    assertThat(rig.count("l1d.misses.")).isEqualTo(misses);
    assertThat(rig.value("l1d.bytes_from")).isEqualTo(64);
    assertThat(rig.value("l1d.bytes_to")).isZero();
  }

  @Test
  void wrongFillCopiesItsDirtyVictimBack() {
    Rig rig = new Rig(ONE_SET);
    rig.write(0, 0);
    play(rig, "bc");
    assertThat(rig.value("l1d.bytes_to")).isEqualTo(64);
  }

  @ParameterizedTest
  @CsvSource({"all, 40, 3", "timed, 1, 1"})
  void wrongFetchesFillTheInstructionCache(String issue, int fetched, int lines) {
    Rig rig = new Rig(ROOMY + "l1=split wrongpath.fetch=true wrongpath.issue=" + issue);
    WrongPath path = Rig.loads(1);
    path.addInstructions(Rig.CODE, 40);
    rig.issue(0, path, 0);
    rig.hierarchy.context.now = 1000;

    assertThat(rig.hierarchy.instructionCache(0).fetch(Rig.CODE, 16, 4)).isZero();
    assertThat(rig.value("l1i.wrongpath.accesses")).isEqualTo(fetched);
    assertThat(rig.value("l1i.wrongpath.misses")).isEqualTo(lines);
    assertThat(rig.value("l1i.wrongpath.misses.prefetch")).isOne();
    assertThat(rig.value("l1i.accesses.instr")).isEqualTo(16);
  }

  @Test
  void lineThatAnInclusiveL2RecallsIsBlamedOnTheWrongFill() {
    Rig rig = new Rig(ROOMY + "levels=2 l2u.size=128 l2u.ways=2");
    play(rig, "BAcB");
    assertThat(rig.valueAt(3, "l1d.wrongpath.caused.fill")).isOne();
    assertThat(rig.valueAt(3, "l2u.wrongpath.misses.pollution")).isOne();
  }

  @Test
  void lineThatAnEarlyVictimPushesOutOfTheL2IsBlamedOnTheWrongFill() {
    Rig rig = new Rig(ONE_SET + "levels=2 l2u.inclusion=exclusive l2u.size=64 l2u.ways=1");
    play(rig, "BAcDB");
    assertThat(rig.valueAt(3, "l2u.wrongpath.caused.fill")).isOne();
    assertThat(rig.value("l1d.wrongpath.misses.unused")).isOne();
  }

  @Test
  void machineWithoutWrongPathsHasNoneOfTheCounters() {
    assertThat(new Rig("").counters.snapshot().keySet())
        .isNotEmpty()
        .noneMatch(name -> name.matches(".*(wrong|buffer|shadow).*"));
  }

  @ParameterizedTest
  @CsvSource({
    "l1=data wrongpath.fetch=true, needs a cache for instructions",
    "l1d.write_allocate=false wrongpath.allocate_stores=true, needs l1d.write_allocate",
    "wrongpath.filter=true, l2u.inclusion = exclusive",
    "levels=1 wrongpath.issue=timed wrongpath.cancel=true, needs levels = 2",
    "wrongpath.evict_first=true l1d.replacement=fifo, l1d.replacement = lru",
    "wrongpath.marking=slmq, wrongpath.issue = timed",
    "l1d.buffer=victim l1d.prefetcher=tagged, set one of them to none",
    "l1d.buffer=wrong-execution, wrongpath.issue = ready",
    "coherence.details=true l2u.inclusion=neither, inclusive or exclusive",
    "cores=1 levels=2 l2u.inclusion=neither l2u.line_size=32 wrongpath.depth=1, no shorter"
  })
  void refusesPartsThatDoNotSuitTheMachine(String assignments, String reason) {
    assertThatThrownBy(() -> TestMachines.desktop(assignments))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }
}
