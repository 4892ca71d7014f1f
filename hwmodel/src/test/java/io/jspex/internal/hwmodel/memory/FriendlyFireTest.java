package io.jspex.internal.hwmodel.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Scripts of events on a direct-mapped L2. An event is a core, then r or w for a load or a store,
 * or p or x for a read or an exclusive prefetch, and then a line. Lines a and b share a set.
 */
class FriendlyFireTest {
  private static final String MACHINE =
      "cores=3 levels=2 l1=data l2u.size=1K l2u.ways=1 l1d.size=256 l1d.ways=1 l2u.prefetcher=exclusive"
          + " coherence.protocol=moesi coherence.interconnect=bus harm.classify=true ";

  private static final List<String> CLASSES =
      List.of(
          "useless",
          "useful",
          "harmful",
          "conflict_useless",
          "conflict_useful",
          "conflict_harmful");

  private static Rig play(String settings, String script) {
    Rig rig = new Rig(MACHINE + settings);
    for (String event : script.split(" +")) {
      int core = event.charAt(0) - '0';
      long address = event.charAt(2) == 'b' ? 1024 : 64L * (event.charAt(2) - 'a');
      rig.hierarchy.context.now += 1000;
      switch (event.charAt(1)) {
        case 'r' -> rig.read(core, address);
        case 'w' -> rig.write(core, address);
        default -> rig.hierarchy.prefetch(core, "l2u", address, 4, event.charAt(1) == 'x');
      }
    }
    return rig;
  }

  private static Rig finished(String settings, String script) {
    Rig rig = play(settings, script);
    rig.hierarchy.finish(new HashMap<>(), new ArrayList<>());
    return rig;
  }

  private static String stateOf(Rig rig, int core) {
    int flags = rig.hierarchy.coherence.port(core).flagsOf(0);
    return flags == CacheArray.ABSENT ? "I" : "SEOM".substring(flags & 3, (flags & 3) + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1, 1wa 0pa 1ra",
    "1, 1, 1, 1wa 0pa 2ra 1wa",
    "1, 1, 1, 1wa 0pa 2wa 1wa 0ra",
    "2, 2, 1, 1wa 0pa 0wa",
    "3, 2, 2, 1wa 0pa 0ra",
    "3, 2, 2, 0rb 0pa 0ra 0rb",
    "4, 2, 2, 1wa 0pa 0ra 1wa",
    "5, 3, 3, 1wa 0pa 1wa 0ra",
    "6, 3, 3, 1wa 0pa 1wa",
    "7, 4, 4, 0rb 0pa 0rb",
    "9, 6, 6, 0rb 1wa 0pa 1wa 0rb",
    "10, 6, 6, 0rb 1wa 0pa 1wa 0rb 0ra",
    "11, 2, 2, 1ra 0xa 0wa 1ra",
    "12, 2, 3, 1ra 0xa 0ra 1ra",
    "13, 3, 1, 1ra 2ra 0xa 2ra",
    "14, 3, 3, 1wa 0xa 1ra 0wa",
    "15, 4, 4, 0rb 0xa 0rb",
    "17, 6, 6, 0rb 1ra 2ra 0xa 1wa 0rb",
    "18, 6, 6, 0rb 1ra 0xa 1ra 0rb",
    "19, 1, 1, 0ra 1ra 0xa",
    "20, 1, 1, 0ra 1ra 0xa 0ra",
    "21, 3, 1, 0ra 1ra 0xa 1ra",
    "22, 3, 1, 0ra 1ra 0xa 0ra 1ra",
    "23, 3, 1, 0ra 1ra 0xa 1ra 0wa",
    "24, 2, 2, 0ra 1ra 0xa 0wa 1ra",
    "25, 2, 2, 0ra 1ra 0xa 0wa 1wa",
    "26, 3, 3, 0ra 1ra 0xa 1wa",
    "28, 3, 3, 0ra 1ra 0xa 1wa 0wa",
    "unlisted, 1, 1, 0xa",
    "unlisted, 2, 1, 0xa 0ra",
    "unlisted, 2, 3, 1ra 0xa 0ra 1wa",
  })
  void eachCaseHasItsClassesWithAndWithoutTheIdealBuffer(
      String expected, int data, int address, String script) {
    for (boolean ideal : List.of(false, true)) {
      Rig rig = finished("harm.ideal_buffer=" + ideal, script);

      assertThat(rig.value("harm.cases")).isEqualTo(1);
      assertThat(rig.value("harm.cases." + expected)).as("ideal: " + ideal).isEqualTo(1);
      assertThat(rig.value("harm.data." + CLASSES.get(data - 1))).isEqualTo(1);
      assertThat(rig.value("harm.address." + CLASSES.get(address - 1))).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 0rb 0pa 0rb 0ra", "16, 0rb 0xa 0rb 0wa"})
  void theIdealBufferKeepsBothTheLineAndItsVictim(int expected, String script) {
    Rig rig = finished("harm.ideal_buffer=true", script);

    assertThat(rig.value("harm.cases." + expected)).isEqualTo(1);
    assertThat(rig.value("l2u.misses.read")).isEqualTo(1);
    assertThat(rig.value("l2u.prefetches.useful")).isEqualTo(1);
    assertThat(rig.value("bus.transactions")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aVictimThatAMissWouldHaveEvictedAnywayIsNoConflict(boolean ideal) {
    Rig rig = finished("l2u.size=128 l2u.ways=2 harm.ideal_buffer=" + ideal, "0rc 0rd 0pa 0re 0rc");

    assertThat(rig.value("harm.cases.1")).isEqualTo(1);
  }

  @Test
  void aReadPrefetchCostsTheOwnerAnUpgrade() {
    Rig before = play("", "1wa 0pa");
    Rig after = finished("", "1wa 0pa 1wa");

    assertThat(stateOf(before, 0) + stateOf(before, 1)).isEqualTo("SO");
    assertThat(stateOf(after, 0) + stateOf(after, 1)).isEqualTo("IM");
    assertThat(after.value("l2u.upgrades")).isEqualTo(1);
    assertThat(after.value("bus.transactions")).isEqualTo(3);
    assertThat(after.value("harm.harmful.modified")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"harm.ideal_buffer=true, 1, 0", "harm.filter=state, 0, 1"})
  void theIdealBufferAndTheStateFilterSpareItButStillUseTheBus(
      String part, int issued, int refused) {
    Rig rig = play(part, "1wa 0pa 1wa");

    assertThat(rig.value("l2u.upgrades")).isZero();
    assertThat(rig.value("bus.transactions")).isEqualTo(2);
    assertThat(rig.value("l2u.prefetches.issued")).isEqualTo(issued);
    assertThat(rig.value("harm.refused")).isEqualTo(refused);
  }

  @Test
  void theIdealBufferDowngradesTheOwnerWhenItsLineIsUsed() {
    Rig rig = play("harm.ideal_buffer=true", "1wa 0pa");
    assertThat(stateOf(rig, 0) + stateOf(rig, 1)).isEqualTo("IM");
    rig.hierarchy.context.now += 1000;

    assertThat(rig.read(0, 0)).as("an L2 hit").isEqualTo(4 + 12);
    assertThat(stateOf(rig, 0) + stateOf(rig, 1)).isEqualTo("SO");
  }

  @Test
  void anExclusivePrefetchMakesTheHoldersLoadMiss() {
    Rig rig = play("coherence.clean_owner=true", "1ra 0xa 1ra");

    assertThat(rig.value("l2u.misses.read")).isEqualTo(2);
    assertThat(stateOf(rig, 0) + stateOf(rig, 1)).isEqualTo("OS");
  }

  @ParameterizedTest
  @CsvSource({"hhhh, 1", "hhh, 0", "hhhuhhh, 0"})
  void fourHarmfulPrefetchesInARowBlockTheirInstruction(String outcomes, int refused) {
    StringBuilder script = new StringBuilder();
    char line = 'c';
    for (char outcome : outcomes.toCharArray()) {
      script.append((outcome == 'h' ? "1w_ 0p_ 1w_ " : "0p_ 0r_ ").replace('_', line++));
    }
    Rig rig = play("harm.filter=pc", script + "0pa");
    assertThat(rig.value("harm.refused")).isEqualTo(refused);

    rig.hierarchy.context.instruction = 1;
    rig.hierarchy.prefetch(0, "l2u", 64, 4, false);
    assertThat(rig.value("harm.refused")).as("another instruction is free").isEqualTo(refused);
  }

  @Test
  void theOldestStoryIsCutShortWhenThereAreTooMany() {
    Rig rig = finished("harm.ideal_buffer=true harm.entries=2", "0pc 0pd 0pe 0rc 0rd");

    assertThat(rig.value("harm.cut_short")).isEqualTo(1);
    assertThat(rig.value("harm.cases")).isEqualTo(3);
    assertThat(rig.value("l2u.prefetches.useful")).isEqualTo(1);
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void theIdealBufferOfReadPrefetchesLeavesTheStatesOfNoPrefetching(@ForAll long seed) {
    Random random = new Random(seed);
    StringJoiner all = new StringJoiner(" ");
    StringJoiner demands = new StringJoiner(" ").add("0rz");
    all.add("0rz");
    for (int step = 0; step < 100; step++) {
      String event =
          ""
              + random.nextInt(3)
              + "rwp".charAt(random.nextInt(3))
              + "abc".charAt(random.nextInt(3));
      all.add(event);
      if (event.charAt(1) != 'p') {
        demands.add(event);
      }
    }
    Rig ideal = play("harm.ideal_buffer=true", all.toString());
    Rig plain = play("", demands.toString());

    for (int core = 0; core < 3; core++) {
      assertThat(stateOf(ideal, core)).isEqualTo(stateOf(plain, core));
    }
    long used = ideal.value("l2u.prefetches.useful") + ideal.value("l2u.prefetches.late");
    assertThat(ideal.value("l2u.misses.read") + used).isEqualTo(plain.value("l2u.misses.read"));
  }
}
