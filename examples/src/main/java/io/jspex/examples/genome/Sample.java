package io.jspex.examples.genome;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.threads.Draws;
import java.util.HashSet;
import java.util.Set;

/**
 * A random gene, and segments read from it. No run of {@link Segment#MIN_OVERLAP} bases occurs
 * twice and neighbouring segments overlap by at least that, so there is just one way to rebuild the
 * gene.
 */
final class Sample {
  private static final int SEGMENTS_PER_BASE = 32;
  private static final int MAX_STEP = Segment.LENGTH - Segment.MIN_OVERLAP;
  private static final int BASES = 4;

  final String gene;
  final long[] segments;
  final int distinctSegments;

  Sample(int count, long seed) {
    int length = Math.max(Segment.LENGTH, count / SEGMENTS_PER_BASE);
    long[] endingAt = unrepeatedGene(length, new Draws(seed, "bases"));
    StringBuilder letters = new StringBuilder(length);
    for (long bases : endingAt) {
      letters.append(Segment.letterOf(bases));
    }
    gene = letters.toString();

    Draws starts = new Draws(seed, "starts");
    int lastStart = length - Segment.LENGTH;
    boolean[] isRead = new boolean[lastStart + 1];
    int distinct = 0;
    segments = new long[count];
    for (int i = 0; i < count; i++) {
      // Evenly spaced segments step along the gene, so that chance leaves no gap.
      int start =
          i % (SEGMENTS_PER_BASE * MAX_STEP) == 0
              ? Math.min(i / SEGMENTS_PER_BASE, lastStart)
              : starts.below(lastStart + 1, i);
      segments[i] = endingAt[start + Segment.LENGTH - 1];
      if (!isRead[start]) {
        isRead[start] = true;
        distinct++;
      }
    }
    distinctSegments = distinct;
  }

  /** For each position, the bases of the segment that ends there. */
  private static long[] unrepeatedGene(int length, Draws draws) {
    long[] endingAt = new long[length];
    Set<Long> runs = new HashSet<>();
    long bases = 0;
    for (int i = 0; i < length; i++) {
      bases = extend(bases, draws.below(BASES, i), runs, i + 1 >= Segment.MIN_OVERLAP);
      endingAt[i] = bases;
    }
    return endingAt;
  }

  private static long extend(long bases, int preferred, Set<Long> runs, boolean completesRun) {
    for (int tried = 0; tried < BASES; tried++) {
      long extended = (bases << Segment.BITS_PER_BASE) | ((preferred + tried) % BASES);
      if (!completesRun || runs.add(Segment.lastOf(extended, Segment.MIN_OVERLAP))) {
        return Segment.lastOf(extended, Segment.LENGTH);
      }
    }
    throw new BadInputException("this seed gives a gene that repeats itself; try another --seed");
  }
}
