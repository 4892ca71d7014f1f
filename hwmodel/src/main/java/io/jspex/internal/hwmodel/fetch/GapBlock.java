package io.jspex.internal.hwmodel.fetch;

import com.carrotsearch.hppc.ObjectArrayList;
import org.jspecify.annotations.Nullable;

/** What the gap model keeps of one basic block. */
final class GapBlock {
  static final int NEVER = 0;

  final int id;
  final int bytes;

  /** The blocks of its segment that have run. */
  final ObjectArrayList<GapBlock> segment;

  /** Its gaps as they are, and as prefetching shortens them. */
  final GapBins plain = new GapBins();

  final GapBins shortened = new GapBins();

  /** Its place in the {@link GapMeter}'s order of latest runs. */
  int time = NEVER;

  /** Whether its latest run ended in a jump of any kind. */
  boolean endedTaken;

  /** The block that last brought its first line in, which may be itself. */
  @Nullable GapBlock supplier;

  GapBlock(int id, int bytes, ObjectArrayList<GapBlock> segment) {
    this.id = id;
    this.bytes = bytes;
    this.segment = segment;
  }
}
