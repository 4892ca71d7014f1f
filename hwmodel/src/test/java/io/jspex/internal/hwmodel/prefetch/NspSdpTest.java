package io.jspex.internal.hwmodel.prefetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jspex.internal.hwmodel.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples of Charney and Puzak's section 4, and a naive model of the whole scheme. */
class NspSdpTest {
  private static final int LINE = 32;

  private static Run oneLineCache(String prefetcher, boolean confirms, int buffers) {
    return machine("l1d.size=32", prefetcher, confirms, buffers);
  }

  private static Run machine(String more, String prefetcher, boolean confirms, int buffers) {
    return new Run(
        "nsp-sdp",
        "l1=data l1d.prefetcher=%s l1d.prefetch_confirmation=%s l1d.prefetch_buffers=%d %s"
            .formatted(prefetcher, confirms, buffers, more));
  }

  private static Run visit(Run run, int passes, int... lines) {
    for (int pass = 0; pass < passes; pass++) {
      for (int line : lines) {
        run.at(0, 1).read((1000L + line) * LINE);
      }
    }
    return run;
  }

  @Test
  void confirmationStopsThePrefetchesThatWereWasted() {
    Run run = visit(oneLineCache("nsp", true, 1), 2, 0, 1, 4);

    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(4);
    assertThat(run.used("l1d")).isEqualTo(2);
    assertThat(run.count("l1d.prefetches.suppressed")).isEqualTo(2);
    assertThat(run.count("l1d.prefetch.residual_misses")).isEqualTo(4);
    assertThat(run.count("l1d.prefetch.base_misses")).isEqualTo(6);
    assertThat(run.figure("l1d.prefetch.accuracy")).isEqualTo(1.0 / 2);
    assertThat(run.figure("l1d.prefetch.coverage")).isEqualTo(1.0 / 3);
    assertThat(run.figure("l1d.prefetch.traffic")).isEqualTo(8.0 / 6);
  }

  @Test
  void withoutConfirmationTheyAreRepeated() {
    Run run = visit(oneLineCache("nsp", false, 1), 2, 0, 1, 4);

    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(6);
    assertThat(run.used("l1d")).isEqualTo(2);
    assertThat(run.count("l1d.prefetches.resident")).isEqualTo(1);
    assertThat(run.figure("l1d.prefetch.traffic")).isEqualTo(10.0 / 6);
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 5"})
  void aLineRegainsItsBitByFollowingItsPredecessor(int passes, int hits) {
    Run run = visit(visit(oneLineCache("nsp", true, 1), 2, 0, 1, 4), passes, 0, 1, 2, 4);

    assertThat(run.used("l1d")).isEqualTo(hits);
  }

  @ParameterizedTest
  @CsvSource({"nsp, 1, 3", "nsp, 2, 6", "nsp, 3, 9", "sdp, 1, 0", "sdp, 2, 5", "sdp, 3, 11"})
  void shadowsLearnAnIrregularLoop(String prefetcher, int passes, int hits) {
    assertThat(visit(oneLineCache(prefetcher, false, 1), passes, 0, 1, 3, 6, 7, 8).used("l1d"))
        .isEqualTo(hits);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 18"})
  void twoStreamsNeedTwoBuffers(int buffers, int hits) {
    Run run = oneLineCache("nsp", false, buffers);
    for (int line = 0; line < 10; line++) {
      visit(run, 1, line, 100 + line);
    }

    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(20);
    assertThat(run.used("l1d")).isEqualTo(hits);
  }

  @Test
  void withoutBuffersAFirstUseTriggersTheNextPrefetch() {
    Run run = visit(machine("", "nsp", false, 0), 1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9);

    assertThat(run.count("l1d.misses.read")).isEqualTo(1);
    assertThat(run.count("l1d.prefetches.issued")).isEqualTo(10);
    assertThat(run.used("l1d")).isEqualTo(9);
  }

  @Test
  void coverageCanExceedOne() {
    // Three lines that fit, until prefetches displace them; one is then prefetched in every pass.
    Run run = visit(machine("l1d.size=96 l1d.ways=3", "nsp", false, 0), 10, 0, 1, 5);

    assertThat(run.figure("l1d.prefetch.coverage")).isEqualTo(10.0 / 3);
  }

  @Test
  void instructionsArePrefetchedAsDataIs() {
    Run run = new Run("nsp-sdp", "l1i.prefetcher=nsp").at(0, 80);

    assertThat(run.count("l1i.misses.instr")).isEqualTo(1);
    assertThat(run.figure("l1i.prefetch.coverage")).isEqualTo(0.9);
  }

  @Test
  void theEqualSizeLiesBetweenTheCachesThatMissMoreAndLess() {
    int[] loop = IntStream.range(0, 6).map(line -> 3 * line).toArray();
    Run run = visit(machine("l1d.size=64 prefetch.equal_size=true", "sdp", false, 1), 20, loop);

    // Two lines always miss, four miss 82 times, and eight only at first; SDP misses 7 times.
    assertThat(run.count("l1d.prefetch.residual_misses")).isEqualTo(7);
    assertThat(run.figure("l1d.prefetch.equal_size"))
        .isCloseTo(256 / Math.pow(2, (7.0 - 6) / (82 - 6)), within(1e-9));
  }

  @Test
  void theProfileTellsAnInstructionsOwnStrideFromTheProgramsStride() {
    Run run = machine("", "none", false, 0);
    for (int line = 0; line < 10; line++) {
      run.at(1, 1).read((long) line * LINE).at(2, 1).read((100L - 2 * line) * LINE);
    }
    run.at(3, 1).read(90 * LINE + LINE);

    assertThat(run.count("l1d.miss_profile.stride.far")).isEqualTo(19);
    assertThat(run.count("l1d.miss_profile.stride.near")).isEqualTo(1);
    assertThat(run.count("l1d.miss_profile.own_stride.plus_1")).isEqualTo(9);
    assertThat(run.count("l1d.miss_profile.own_stride.minus_2")).isEqualTo(9);
    assertThat(run.count("l1d.miss_profile.own_stride.first")).isEqualTo(3);
    assertThat(run.count("l1d.miss_profile.instructions_for_90_percent")).isEqualTo(2);
    assertThat(run.figure("l1d.miss_profile.per_1000_instructions")).isEqualTo(1000);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void countsAsANaiveModelDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Naive naive =
        new Naive(
            random.nextBoolean(),
            random.nextBoolean(),
            random.nextInt(4),
            1 + random.nextInt(3),
            1 + random.nextInt(3));
    String shape = "l1d.ways=%d l1d.size=%d".formatted(naive.ways, naive.sets * naive.ways * LINE);
    Run run = machine(shape, naive.shadows ? "sdp" : "nsp", naive.confirms, naive.buffers);
    for (int step = 0, line = 0; step < 400; step++) {
      line = random.nextInt(3) == 0 ? random.nextInt(16) : (line + random.nextInt(3)) % 16;
      naive.access(line);
      visit(run, 1, line);
    }

    assertThat(
            List.of(
                run.count("l1d.prefetches.issued"), run.used("l1d"), run.count("l1d.misses.read")))
        .isEqualTo(List.of(naive.prefetches, naive.hits, naive.misses));
    if (naive.buffers > 0) {
      assertThat(run.count("l1d.prefetch.base_misses")).isEqualTo(naive.misses + naive.hits);
    }
  }

  /** Lists of lines, the most recent last, and an L2 that never forgets. */
  private static final class Naive {
    final boolean shadows;
    final boolean confirms;
    final int buffers;
    final int sets;
    final int ways;
    long prefetches;
    long hits;
    long misses;
    private final Map<Integer, List<Integer>> cache = new HashMap<>();
    private final List<Integer> buffer = new ArrayList<>();
    private final Map<Integer, Integer> unusedParents = new HashMap<>();
    private final Map<Integer, Integer> followers = new HashMap<>();
    private final Set<Integer> unconfirmed = new HashSet<>();
    private int previous = -2;

    Naive(boolean shadows, boolean confirms, int buffers, int sets, int ways) {
      this.shadows = shadows;
      this.confirms = confirms;
      this.buffers = buffers;
      this.sets = sets;
      this.ways = ways;
    }

    private List<Integer> setOf(int line) {
      return cache.computeIfAbsent((1000 + line) % sets, unused -> new ArrayList<>());
    }

    void access(Integer line) {
      List<Integer> set = setOf(line);
      boolean wasNewest = !set.isEmpty() && set.get(set.size() - 1).equals(line);
      boolean firstUse = unusedParents.remove(line) != null;
      boolean missed = !set.remove(line) && !buffer.remove(line);
      add(set, ways, line);
      hits += firstUse ? 1 : 0;
      misses += missed ? 1 : 0;
      if (missed || firstUse) {
        if (shadows ? line.equals(followers.put(previous, line)) : line == previous + 1) {
          unconfirmed.remove(shadows ? previous : line);
        }
        previous = line;
      }
      Integer wanted = shadows ? followers.get(line) : (Integer) (line + 1);
      if ((firstUse || !wasNewest)
          && wanted != null
          && !(confirms && unconfirmed.contains(shadows ? line : wanted))
          && !setOf(wanted).contains(wanted)
          && !buffer.contains(wanted)) {
        prefetches++;
        add(buffers == 0 ? setOf(wanted) : buffer, buffers == 0 ? ways : buffers, wanted);
        unusedParents.put(wanted, line);
      }
    }

    private void add(List<Integer> lines, int room, Integer line) {
      lines.add(line);
      if (lines.size() > room) {
        Integer victim = lines.remove(0);
        Integer parent = unusedParents.remove(victim);
        if (parent != null) {
          unconfirmed.add(shadows ? parent : victim);
        }
      }
    }
  }
}
