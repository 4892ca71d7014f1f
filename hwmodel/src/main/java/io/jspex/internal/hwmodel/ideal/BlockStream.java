package io.jspex.internal.hwmodel.ideal;

/** One core's stream as a behaviour table, and how two simple prefetchers fare on it. */
final class BlockStream {
  final BehaviourTable table = new BehaviourTable();
  final Tally sequential = new Tally();
  final Tally threaded = new Tally();

  // A queue of the latest K entries: each one's block, its id, and its thread at that time.
  private final long[] blocks;
  private final int[] ids;
  private final int[] threads;

  private int oldest;
  private int queued;

  BlockStream(int lookahead) {
    blocks = new long[lookahead];
    ids = new int[lookahead];
    threads = new int[lookahead];
  }

  void add(long block) {
    int id = table.idOf(block);
    if (queued < blocks.length) {
      queued++;
    } else {
      sequential.score(block == blocks[oldest] + blocks.length);
      if (threads[oldest] != BehaviourTable.NONE) {
        threaded.score(id == threads[oldest]);
      }
      table.add(ids[oldest], id);
    }
    blocks[oldest] = block;
    ids[oldest] = id;
    threads[oldest] = table.latest(id);
    oldest = oldest + 1 == blocks.length ? 0 : oldest + 1;
  }

  /** Something is missing here, so the next entry does not follow the last. */
  void interrupt() {
    queued = 0;
  }
}
