package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import org.jspecify.annotations.Nullable;

/** The threads of one launch of {@link GpuTls}, its tables, and where it is cut. */
final class Window {
  static final int NOBODY = Integer.MAX_VALUE;

  // An address with a producer; an address with a value; three threads and a lock.
  static final int READ_BYTES = 12;
  static final int WRITE_BYTES = 16;
  static final int TABLE_BYTES = 16;

  final Lane[] lanes;
  final Trace[] traces;

  /** For each thread, the reads that it has paid to log, as steps of its trace. */
  final IntArrayList[] logged;

  /** The threads that have started. */
  int size;

  /** The first that must be discarded, or {@link #NOBODY}; and why. */
  int cut = NOBODY;

  @Nullable Counter cause;

  /** The thread to blame, or {@link #NOBODY}, with its step and the other thread's site. */
  int victim = NOBODY;

  int victimStep;
  int otherSite;

  // A table keeps maxima, so a lowest thread t is kept as NOBODY - t and a highest as t + 1.
  private final ByteTable lowestWriters = new ByteTable();
  private final ByteTable lowestReaders = new ByteTable();
  private final ByteTable highestReaders = new ByteTable();
  private final ByteTable charged = new ByteTable();
  private final boolean keepsLowestReaders;

  Window(Chip chip, int threads, boolean keepsLowestReaders) {
    this.keepsLowestReaders = keepsLowestReaders;
    lanes = new Lane[threads];
    traces = new Trace[threads];
    logged = new IntArrayList[threads];
    for (int thread = 0; thread < threads; thread++) {
      lanes[thread] = new Lane(chip);
      traces[thread] = lanes[thread].trace;
      logged[thread] = new IntArrayList();
    }
  }

  void reset() {
    size = 0;
    cut = NOBODY;
    victim = NOBODY;
    lowestWriters.clear();
    lowestReaders.clear();
    highestReaders.clear();
    charged.clear();
  }

  Attempt attempt(int thread) {
    return lanes[thread].attempt();
  }

  /** Cuts at a thread, unless there is an earlier cut. */
  void cutAt(int thread, Counter why, int blamed, int step, int site) {
    if (thread < cut) {
      cut = thread;
      cause = why;
      victim = blamed;
      victimStep = step;
      otherSite = site;
    }
  }

  void noteRead(int thread, long word, int mask, boolean pays) {
    highestReaders.raise(word, mask, thread + 1L);
    if (keepsLowestReaders) {
      lowestReaders.raise(word, mask, NOBODY - thread);
    }
    if (pays) {
      logged[thread].add(traces[thread].cursor);
      charged.set(word, 1, 1);
    }
  }

  void noteWrite(int thread, long word, int mask) {
    lowestWriters.raise(word, mask, NOBODY - thread);
    charged.set(word, 1, 1);
  }

  int lowestWriter(long word, int mask) {
    return NOBODY - (int) lowestWriters.max(word, mask);
  }

  int lowestReader(long word, int mask) {
    return NOBODY - (int) lowestReaders.max(word, mask);
  }

  /** Returns -1 if there is none. */
  int highestReader(long word, int mask) {
    return (int) highestReaders.max(word, mask) - 1;
  }

  /** Of a thread's first store to, or load of, these bytes. */
  int siteOf(int thread, long word, int mask, boolean store) {
    return traces[thread].site(traces[thread].find(word, mask, store));
  }

  long tableBytes() {
    return (long) charged.size() * TABLE_BYTES;
  }
}
