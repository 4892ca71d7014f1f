package io.jspex.internal.hwmodel.prefetch;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.Run;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stream, content-directed, exclusive and wrong-path prefetchers, and the iPRC's table. */
class PrefetchersTest {
  private static final int LINE = 64;

  private static Run with(String assignments) {
    return new Run("desktop", "cores=1 l1=data " + assignments);
  }

  @ParameterizedTest
  @CsvSource({"64, 1, 7, 2", "127, -1, 7, 2", "120, 1, 12, 3"})
  void aStreamRunsFiveAheadWithinItsPage(int first, int step, int lines, int misses) {
    Run run = with("l1d.prefetcher=stream");
    for (int i = 0; i < lines; i++) {
      run.read((long) (first + i * step) * LINE);
    }

    assertThat(run.count("l1d.misses.read")).isEqualTo(misses);
    assertThat(run.count("l1d.prefetches.resident")).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 10"})
  void eachStreamNeedsAnEntry(int entries, int issued) {
    Run run = with("l1d.prefetcher=stream stream.entries=" + entries);
    run.read(0).read(640 * LINE).read(LINE).read(641 * LINE);

    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(issued);
  }

  @Test
  void aMissedLinesReferencesAreFollowedAndItsNumbersAreNot() {
    Run run = with("l1d.prefetcher=content-directed");
    run.write(0x1004).sink.reference(0x9000);
    run.write(0x1008).sink.value(0xa000);
    run.write(0x100c).sink.reference(0xb000);
    run.write(0x100c).sink.reference(0);
    run.write(0x1040).sink.reference(0xc000);
    run.sink.invalidate(0, 0);
    run.read(0x1020).read(0x9010);

    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(1);
    assertThat(run.used("l1d")).isEqualTo(1);
  }

  @Test
  void thePointerMapKeepsWhatWasUsedLatelyAndSaysIfItForgot() {
    PointerMap map = new PointerMap(2 * LINE);
    List<Long> found = new ArrayList<>();
    for (long block = 0; block < 8; block++) {
      map.put(0, 7);
      map.put(block * LINE + 4, 100 + block);
    }
    map.forEachIn(0, 8 * LINE, found::add);

    assertThat(found).contains(7L, 100L, 106L, 107L).doesNotContain(101L);
    assertThat(map.hasForgotten()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"300, 0", "100, 1"})
  void aStoreFindsTheLineThatItAskedForAWindowEarlier(int window, int late) {
    Run run = with("l1d.prefetcher=exclusive exclusive.window=" + window).at(0, 1).write(0x1000);
    for (int i = 0; i < 400; i++) {
      run.at(0, 1);
    }

    assertThat(run.count("l1d.misses.write")).isZero();
    assertThat(run.count("l1d.prefetches.late")).isEqualTo(late);
    assertThat(run.used("l1d")).isEqualTo(1);
  }

  @Test
  void anotherCoreNeverGetsAheadOfAStoreThatItHasSeen() {
    Run run = new Run("desktop", "l1d.prefetcher=exclusive");
    run.on(0).write(0).on(1).read(0).read(0).on(0).at(0, 500).at(0, 1).on(1).read(0);

    assertThat(run.count("l1d.misses.read")).isEqualTo(1);
    assertThat(run.count("coherence.invalidations")).isZero();
  }

  @Test
  void noWaitingStoreIsLostAtTheEnd() {
    Run run = new Run("desktop", "l1d.prefetcher=exclusive");
    run.on(0).write(0).read(0).on(1).write(LINE);

    assertThat(run.count("l1d.accesses.write")).isEqualTo(2);
    assertThat(run.count("l1d.accesses.read")).isEqualTo(1);
  }

  @Test
  void aWrongLoadIsAPrefetchUnlessItsAddressNeedsAMiss() {
    Run run = with("wrongpath.depth=8 l2u.prefetcher=wrong-path").read(0x1000);
    WrongPath path = new WrongPath();
    path.clear(0);
    path.addInstructions(0, 4);
    path.addRead(0x1000, 4, 0, 1);
    path.addRead(0x2000, 4, 1, 2);
    path.addRead(0x3000, 4, 2, 4);
    path.addWrite(0x4000, 4, 0);
    run.sink.wrongPath(path);
    run.read(0x2000).read(0x3000);

    assertThat(run.count("l2u.prefetches.issued")).isEqualTo(1);
    assertThat(run.count("l2u.misses.read")).isEqualTo(2);
  }

  @Property(tries = 100, seed = "1")
  void theTableOfInstructionsIsLru(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(5);
    LruIndex index = new LruIndex(size);
    Map<Long, Integer> naive = new LinkedHashMap<>();
    for (int step = 0; step < 200; step++) {
      long key = random.nextInt(8);
      int entry = index.touch(key);
      Integer known = naive.remove(key);
      if (known == null && naive.size() == size) {
        naive.remove(naive.keySet().iterator().next());
      }

      assertThat(index.wasNew()).isEqualTo(known == null);
      assertThat(entry).isEqualTo(known == null ? entry : known);
      assertThat(naive).doesNotContainValue(entry);
      naive.put(key, entry);
    }
  }
}
