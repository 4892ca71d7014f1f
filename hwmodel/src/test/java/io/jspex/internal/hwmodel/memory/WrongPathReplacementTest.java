package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.ABSENT;
import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.MARKED;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;
import static io.jspex.internal.hwmodel.memory.WrongPathCacheTest.play;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of US patent 7,721,048, and cases worked out from its rules. */
class WrongPathReplacementTest {
  private static final String ONE_SET =
      "cores=1 levels=1 l1=data l1d.size=128 l1d.ways=2 branch.penalty=10 wrongpath.depth=80"
          + " wrongpath.issue=timed ";
  private static final String TWO_LEVELS =
      ONE_SET
          + "levels=2 l1d.size=64 l1d.ways=1 l2u.size=128 l2u.ways=2 l2u.latency=40"
          + " l2u.inclusion=exclusive ";
  private static final long A = 0;
  private static final long B = 64;

  private static String stateOf(Rig rig, int core, long address) {
    CacheArray array = rig.hierarchy.dataCache(core).array;
    int slot = array.find(address / 64);
    return slot == ABSENT ? "I" : "" + "SEOM".charAt(array.flags[slot] & (WRITABLE | DIRTY));
  }

  @ParameterizedTest
  @CsvSource({"mosi, bus, O, 1", "moesi, directory, O, 1", "mesi, bus, S, 2"})
  void figureOneCostsWhatThePatentSays(String protocol, String network, String owner, int writes) {
    Rig rig =
        new Rig(
            ONE_SET
                + "cores=2 l1d.size=64 l1d.ways=1 coherence.details=true"
                + " wrongpath.shadow_counters=true coherence.protocol="
                + protocol
                + " coherence.interconnect="
                + network);
    rig.write(0, B);
    rig.write(1, A);

    rig.wrongRead(0, A);
    assertThat(stateOf(rig, 0, A) + stateOf(rig, 1, A)).isEqualTo("S" + owner);
    rig.write(1, A);
    assertThat(stateOf(rig, 0, A) + stateOf(rig, 1, A)).isEqualTo("IM");

    assertThat(extra(rig, "write_backs")).isEqualTo(writes);
    assertThat(extra(rig, "transfers")).isOne();
    assertThat(extra(rig, "invalidations")).isOne();
    assertThat(extra(rig, "served.wrong.cache")).isOne();
    assertThat(extra(rig, "replacements.modified")).isOne();
    assertThat(extra(rig, "transactions.upgrade")).isOne();
    assertThat(extra(rig, "transactions")).isEqualTo(2);
    // Two at the owner; and at the reader B's eviction, A's fill and its invalidation.
    assertThat(extra(rig, "transitions")).isEqualTo(2 + 3);
    assertThat(rig.sharing).as("the reader never used the line").isEmpty();
  }

  private static long extra(Rig rig, String name) {
    return rig.value("coherence." + name) - rig.value("shadow.coherence." + name);
  }

  @Test
  void wrongLoadTakesAwayExclusivityAndHomesServeTheRest() {
    Rig rig = new Rig(ONE_SET + "cores=2 coherence.protocol=moesi coherence.details=true");
    rig.read(1, A);
    assertThat(stateOf(rig, 1, A)).isEqualTo("E");
    rig.issue(0, Rig.loads(1, A, 2 * 64), 0);
    assertThat(stateOf(rig, 1, A)).isEqualTo("S");
    assertThat(rig.value("coherence.served.correct.remote_home")).isOne();
    assertThat(rig.value("coherence.served.wrong.local_home")).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "cDA, false, 2", "cDA, true, 1",
    "cDC, false, 1", "cDC, true, 2",
    "cCDC, true, 1", "cCDA, true, 2",
    "aDA, true, 1"
  })
  void unusedWrongFillsGoFirst(String accesses, boolean aware, int misses) {
    Rig rig = new Rig(ONE_SET + "wrongpath.evict_first=" + aware);
    play(rig, "BA" + accesses);
    assertThat(rig.value("l1d.misses.read") - 2).isEqualTo(misses);
  }

  /** The L2's lines, with the one that it would evict next at the end. */
  private static String contentsOfL2(Rig rig) {
    Cache l2 = rig.hierarchy.l2s[0];
    int last = l2.victimFor(0);
    return "" + (char) ('A' + l2.array.line(1 - last)) + (char) ('A' + l2.array.line(last));
  }

  @ParameterizedTest
  @CsvSource({
    "YXcD, false, false, CX",
    "YXcD, true, false, XC",
    "YXcD, false, true, XY",
    "YXcD, true, true, XY",
    "XcD, false, true, CX",
    "XcD, true, true, XC",
    "YXcCD, true, true, CX"
  })
  void unusedVictimEntersTheL2LastOrNotAtAll(
      String accesses, boolean aware, boolean filter, String contents) {
    Rig rig =
        new Rig(TWO_LEVELS + "wrongpath.evict_first=" + aware + " wrongpath.filter=" + filter);
    play(rig, accesses);
    assertThat(contentsOfL2(rig)).isEqualTo(contents);
  }

  @Test
  void markedVictimIsLessRecentThanEarlierOnes() {
    Rig rig = new Rig(TWO_LEVELS + "wrongpath.evict_first=true");
    play(rig, "abC");
    assertThat(contentsOfL2(rig)).isEqualTo("AB");
  }

  @Test
  void dirtyLineThatAWrongLoadTookUpIsFilteredToMemory() {
    Rig rig = new Rig(TWO_LEVELS + "wrongpath.filter=true");
    List<Long> written = new ArrayList<>();
    rig.onMemoryWrite = written::add;
    rig.write(0, A);
    play(rig, "XYaDA");
    assertThat(written).containsExactly(A);
    assertThat(rig.value("l2u.wrongpath.filtered")).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "mshr, 100, ''",
    "slmq, 100, BCDE",
    "slmq wrongpath.slmq_entries=8, 100, ABCDE",
    "perfect, 100, ABCDE",
    "mshr, 0, ABCDE",
    "mshr, 36, DE"
  })
  void missesThatFinishBeforeResolutionNeedTheQueue(String marking, int stall, String marked) {
    Rig rig =
        new Rig(
            TWO_LEVELS
                + "l1d.size=512 l2u.size=8K wrongpath.evict_first=true wrongpath.width=1"
                + " wrongpath.resolution=after-miss wrongpath.marking="
                + marking);
    play(rig, "ABCDEIJKLM");
    rig.issue(0, Rig.loads(1, 0, 64, 128, 192, 256), stall);

    CacheArray l1 = rig.hierarchy.dataCache(0).array;
    StringBuilder found = new StringBuilder();
    for (int line = 0; line < 5; line++) {
      found.append(l1.has(l1.find(line), MARKED) ? "" + (char) ('A' + line) : "");
    }
    assertThat(found).hasToString(marked);
    assertThat(rig.value("l1d.wrongpath.unmarked")).isEqualTo(5 - marked.length());
  }

  @ParameterizedTest
  @CsvSource({"XYZ, 4, 1", "XYZ, 5, 0", "XY, 4, 0"})
  void requestKnownToBeWrongIsDroppedUnlessThereIsRoom(String warm, int penalty, int cancelled) {
    Rig rig = new Rig(TWO_LEVELS + "wrongpath.cancel=true branch.penalty=" + penalty);
    play(rig, warm + "a");
    assertThat(rig.value("l2u.wrongpath.cancelled")).isEqualTo(cancelled);
    assertThat(rig.value("l2u.wrongpath.accesses")).isEqualTo(1 - cancelled);
    assertThat(rig.value("l1d.wrongpath.misses.unused")).isOne();
    assertThat(stateOf(rig, 0, A).equals("I")).isEqualTo(cancelled == 1);
  }
}
