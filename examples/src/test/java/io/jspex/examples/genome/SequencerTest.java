package io.jspex.examples.genome;

import static io.jspex.examples.threads.Faults.assertWrong;
import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;
import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Sync;
import org.junit.jupiter.api.Test;

class SequencerTest {
  private static final int SEGMENTS = 1600;
  private static final int BATCHES = SEGMENTS / 8;
  private static final int PREFIXES = Segment.LENGTH - Segment.MIN_OVERLAP;

  private final Sample sample = new Sample(SEGMENTS, 1);

  private Sequencer sequenced(Sync sync) {
    return finished(new Sequencer(sample, MapKind.FIXED, sync));
  }

  @Test
  void theEvenlySpacedSegmentsAloneSpellTheGene() {
    for (int i = 0; i < SEGMENTS; i++) {
      sample.segments[i] = sample.segments[i - i % 256];
    }
    assertThat(sequenced(Sync.none()).rebuild()).isEqualTo(sample.gene);
  }

  @Test
  void noticesADuplicate() {
    Sequencer sequencer = sequenced(Sync.none());
    sequencer.distinct.add(sample.segments[0], new Segment(sample.segments[0]));
    assertWrong(sequencer, "distinct segments");
  }

  @Test
  void noticesALostPrefix() {
    assertWrong(sequenced(losing(BATCHES)), "prefixes of length 16");
  }

  @Test
  void noticesALostLink() {
    assertWrong(sequenced(losing(BATCHES + PREFIXES * sample.distinctSegments)), "chains");
  }

  @Test
  void noticesACycle() {
    Sequencer sequencer = sequenced(Sync.none());
    sequencer.distinct.forEach((bases, segment) -> segment.next = segment);
    assertWrong(sequencer, "do not spell the gene");
  }
}
