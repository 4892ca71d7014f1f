package io.jspex.internal.hwmodel.ideal;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdealPrefetchTest {
  private static final long[] STREAM = {0, 1, 2, 0, 1, 3, 0, 1, 2, 0, 1, 3, 0};

  private static RunResult result(String assignments, Consumer<ReferenceSink> program) {
    ObservedMachine machine =
        new ObservedMachine(TestMachines.preset("ideal-prefetch", assignments), new Symbols());
    program.accept(machine);
    return TestMachines.resultOf(machine.finish());
  }

  private static Map<String, Number> stats(String assignments, long... blocks) {
    return result(assignments, sink -> visit(sink, blocks)).stats();
  }

  private static void visit(ReferenceSink sink, long... blocks) {
    for (long block : blocks) {
      sink.instructions(16 * block, 2, 0);
      sink.fetch(16 * block + 8, 8);
    }
  }

  private static IdealScore score(BlockStream stream) {
    IdealScore score = new IdealScore();
    score.add(stream.table);
    return score;
  }

  private static void addList(BlockStream stream, long block, long... successors) {
    for (long successor : successors) {
      stream.add(block);
      stream.add(successor);
      stream.interrupt();
    }
  }

  @Test
  void thePapersExample() {
    BlockStream stream = new BlockStream(1);
    addList(stream, 1, 2, 2, 2, 2);
    addList(stream, 2, 3, 10, 3, 10);
    addList(stream, 3, 4, 20, 20, 4);
    addList(stream, 4, 5, 30, 30, 5);
    addList(stream, 5, 6, 15, 25, 6);
    assertThat(List.of(score(stream).hits, score(stream).requests)).containsExactly(9L, 15L);
    assertThat(List.of(stream.threaded.hits, stream.threaded.requests)).containsExactly(5L, 15L);
    assertThat(List.of(stream.sequential.hits, stream.sequential.requests))
        .containsExactly(12L, 20L);
  }

  @ParameterizedTest
  @CsvSource({
    "ideal.lookahead=1, 13, 7, 8",
    "ideal.lookahead=2, 13, 6, 7",
    "ideal.cache_size=32, 9, 3, 4"
  })
  void aShortStream(String assignments, long length, long hits, long requests) {
    assertThat(stats(assignments, STREAM))
        .containsEntry("ideal.stream_length", length)
        .containsEntry("ideal.distinct_blocks", 4L)
        .containsEntry("ideal.hits", hits)
        .containsEntry("ideal.requests", requests)
        .containsEntry("ideal.bound", (double) hits / requests);
  }

  @Test
  void withoutRepeatsTheBoundIsUndefined() {
    assertThat(stats("", 0, 1, 2, 7))
        .containsEntry("ideal.requests", 0L)
        .doesNotContainKey("ideal.bound");
  }

  @Test
  void aLoneBlockIsMemorised() {
    BlockStream stream = new BlockStream(1);
    addList(stream, 0, new Random(1).longs(1000, 1, 3).toArray());
    IdealScore score = score(stream);
    assertThat(List.of(score.hits, score.hitsAlone, score.requests))
        .containsExactly(998L, 998L, 999L);
  }

  @Test
  void smithsSchemesDifferOnASequence() {
    // Block 1 is used twice, and its successor is dropped in between.
    Map<String, Number> stats =
        result(
                "ideal.cache_size=1K",
                sink -> {
                  visit(sink, 0, 1, 2, 3, 4, 5);
                  sink.invalidate(32, 16);
                  visit(sink, 1, 2);
                })
            .stats();
    Map.of(
            "always",
            List.of(7L, 6L, 1L),
            "tagged",
            List.of(6L, 5L, 2L),
            "on_miss",
            List.of(3L, 3L, 4L))
        .forEach(
            (scheme, counts) ->
                assertThat(stats)
                    .containsEntry("ideal." + scheme + ".requests", counts.get(0))
                    .containsEntry("ideal." + scheme + ".hits", counts.get(1))
                    .containsEntry("ideal." + scheme + ".misses", counts.get(2)));
  }

  @Test
  void theLimitIsReportedOnlyWhenItCutsTheStream() {
    assertThat(result("ideal.limit=13", sink -> visit(sink, STREAM)).notes()).isEmpty();
    RunResult cut = result("ideal.limit=9", sink -> visit(sink, STREAM));
    assertThat(cut.notes()).singleElement().asString().contains("FIRST 9 of 13");
    assertThat(cut.stats())
        .containsEntry("ideal.beyond_limit", 4L)
        .containsEntry("ideal.hits", stats("", Arrays.copyOf(STREAM, 9)).get("ideal.hits"));
  }

  @Test
  void coresAreApartAndOnlyRegionsCount() {
    Symbols symbols = new Symbols();
    ObservedMachine machine =
        new ObservedMachine(TestMachines.preset("ideal-prefetch", "cores=2"), symbols);
    visit(machine, 1, 9, 1, 8);
    for (long block : STREAM) {
      for (int core = 0; core < 2; core++) {
        machine.switchTo(core);
        machine.region(symbols.intern(new Symbols.Region("r")));
        visit(machine, block);
      }
    }
    machine.region(Symbols.NONE);
    visit(machine, 1, 9, 1, 8);
    assertThat(TestMachines.resultOf(machine.finish()).stats())
        .containsEntry("ideal.hits", 14L)
        .containsEntry("ideal.requests", 16L);
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void theScoreIsThatOfTheDefinition(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(2) * random.nextInt(4);
    int lines = random.nextInt(4);
    int range = 2 + random.nextInt(20);
    int odds = 1 + random.nextInt(12);
    long[] blocks = new long[300];
    List<Long> stream = new ArrayList<>();
    Map<Long, Long> cache = new HashMap<>();
    for (int i = 0; i < blocks.length; i++) {
      blocks[i] =
          i == 0 || random.nextInt(odds) == 0 ? random.nextInt(range) : (blocks[i - 1] + 1) % range;
      // A cache of one block merges repeats, and nothing else.
      if (!Objects.equals(cache.put(blocks[i] % Math.max(1, lines), blocks[i]), blocks[i])) {
        stream.add(blocks[i]);
      }
    }
    Map<String, Number> stats =
        stats("ideal.lookahead=" + k + " ideal.cache_size=" + 16 * lines, blocks);
    assertThat(stats).containsAllEntriesOf(byDefinition(stream, k));
    if (k == 1) {
      assertThat(stats.get("ideal.threaded.hits").longValue())
          .isLessThanOrEqualTo(stats.get("ideal.hits").longValue());
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static Map<String, Number> byDefinition(List<Long> stream, int k) {
    Map<Long, List<Long>> lists = new HashMap<>();
    for (int i = 0; i + k < stream.size(); i++) {
      lists.computeIfAbsent(stream.get(i), block -> new ArrayList<>()).add(stream.get(i + k));
    }
    Map<List<Integer>, List<Integer>> followers = new HashMap<>();
    for (List<Long> list : lists.values()) {
      List<Long> alphabet = list.stream().distinct().toList();
      List<Integer> word = list.stream().map(alphabet::indexOf).toList();
      for (int i = 1; i < word.size(); i++) {
        followers.computeIfAbsent(word.subList(0, i), p -> new ArrayList<>()).add(word.get(i));
      }
    }
    Map<String, Number> sums = new TreeMap<>();
    followers.forEach(
        (prefix, next) -> {
          long best =
              prefix.stream().mapToLong(x -> Collections.frequency(next, x)).max().orElseThrow();
          Map.of(
                  "ideal.requests",
                  (long) next.size(),
                  "ideal.hits",
                  best,
                  "ideal.hits_alone",
                  next.size() == 1 ? best : 0,
                  "ideal.misses.unknown",
                  next.stream().filter(x -> !prefix.contains(x)).count())
              .forEach((name, n) -> sums.merge(name, n, (a, b) -> a.longValue() + b.longValue()));
        });
    sums.put("ideal.stream_length", (long) stream.size());
    return sums;
  }
}
