package io.jspex.examples.genome;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.maps.ChainedMap;
import io.jspex.examples.maps.LongMap;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.ArrayList;
import java.util.List;

/**
 * Three phases with barriers between: drop duplicate segments, index the rest by their prefixes,
 * and link each to the one that overlaps its end most.
 */
final class Sequencer implements Workload {
  private static final int SEGMENTS_PER_TRANSACTION = 8;

  private final Sample sample;
  private final Sync sync;
  final ChainedMap<Segment> distinct;

  /** One table for each length of overlap, the shortest first. */
  private final List<LongMap<Segment>> byPrefix = new ArrayList<>();

  Sequencer(Sample sample, MapKind kind, Sync sync) {
    this.sample = sample;
    this.sync = sync;
    distinct = kind.newHashTable(ChainedMap.bucketsFor(sample.gene.length()));
    for (int overlap = Segment.MIN_OVERLAP; overlap < Segment.LENGTH; overlap++) {
      byPrefix.add(MapKind.FIXED.newMap(sample.gene.length()));
    }
  }

  @Override
  public void work(Worker worker) {
    deduplicate(worker);
    worker.awaitOthers();
    int from = worker.from(distinct.bucketCount());
    int to = worker.to(distinct.bucketCount());
    distinct.forEachInBuckets(from, to, (bases, segment) -> index(segment));
    worker.awaitOthers();
    distinct.forEachInBuckets(from, to, (bases, segment) -> sync.run(() -> linkToNext(segment)));
  }

  private void deduplicate(Worker worker) {
    int count = sample.segments.length;
    int batches = (count + SEGMENTS_PER_TRANSACTION - 1) / SEGMENTS_PER_TRANSACTION;
    int end = worker.to(batches);
    for (int batch = worker.from(batches); batch < end; batch++) {
      int first = batch * SEGMENTS_PER_TRANSACTION;
      sync.run(() -> keepNew(first, Math.min(first + SEGMENTS_PER_TRANSACTION, count)));
    }
  }

  private void keepNew(int from, int to) {
    for (int i = from; i < to; i++) {
      long bases = sample.segments[i];
      if (distinct.get(bases) == null) {
        distinct.add(bases, new Segment(bases));
      }
    }
  }

  private void index(Segment segment) {
    for (int overlap = Segment.MIN_OVERLAP; overlap < Segment.LENGTH; overlap++) {
      LongMap<Segment> table = prefixesOfLength(overlap);
      long prefix = segment.prefix(overlap);
      sync.run(() -> table.add(prefix, segment));
    }
  }

  private void linkToNext(Segment segment) {
    for (int overlap = Segment.LENGTH - 1; overlap >= Segment.MIN_OVERLAP; overlap--) {
      Segment next = prefixesOfLength(overlap).get(segment.suffix(overlap));
      if (next != null && !next.hasPrevious) {
        next.hasPrevious = true;
        segment.next = next;
        segment.overlapWithNext = overlap;
        return;
      }
    }
  }

  private LongMap<Segment> prefixesOfLength(int length) {
    return byPrefix.get(length - Segment.MIN_OVERLAP);
  }

  @Override
  public void check() {
    int expected = sample.distinctSegments;
    requireEqual(distinct.countEntries(), expected, "the number of distinct segments");
    for (int length = Segment.MIN_OVERLAP; length < Segment.LENGTH; length++) {
      requireEqual(
          prefixesOfLength(length).countEntries(),
          expected,
          "the number of prefixes of length %d",
          length);
    }
    if (!rebuild().equals(sample.gene)) {
      throw new WrongAnswerException("the linked segments do not spell the gene");
    }
  }

  String rebuild() {
    List<Segment> heads = new ArrayList<>();
    distinct.forEach(
        (bases, segment) -> {
          if (!segment.hasPrevious) {
            heads.add(segment);
          }
        });
    requireEqual(heads.size(), 1, "the number of chains of segments");
    StringBuilder gene = new StringBuilder();
    Segment segment = heads.get(0);
    int overlap = 0;
    // The bound on the length ends a chain that was wrongly linked into a cycle.
    while (segment != null && gene.length() <= sample.gene.length()) {
      for (int position = overlap; position < Segment.LENGTH; position++) {
        gene.append(segment.letterAt(position));
      }
      overlap = segment.overlapWithNext;
      segment = segment.next;
    }
    return gene.toString();
  }

  @Override
  public void summarise(Report report) {
    String gene = rebuild();
    report.put("distinct", distinct.countEntries());
    report.put("length", gene.length());
    report.put("checksum", Integer.toUnsignedLong(gene.hashCode()));
  }
}
