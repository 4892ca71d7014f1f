package io.jspex.internal.hwmodel.loops.gpu;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.jspex.internal.hwmodel.loops.Words;

/** Turns the iterations' declarations into the tags that each must wait for: the inverted index. */
final class Declarations {
  /** What the present iteration has declared; a write allows a read too. */
  private static final long READ = 1;

  private static final long WRITE = 2;

  private final ByteTable declared = new ByteTable();
  private final LongArrayList words = new LongArrayList();
  private final IntArrayList masks = new IntArrayList();

  /** One more than the last writer; and than the node of the newest reader since. */
  private final ByteTable writers = new ByteTable();

  private final ByteTable readers = new ByteTable();
  private final LongArrayList nodeReaders = new LongArrayList();
  private final LongArrayList nodeLinks = new LongArrayList();

  void beginIteration() {
    declared.clear();
    words.elementsCount = 0;
    masks.elementsCount = 0;
  }

  void declare(long address, int size, boolean write) {
    long end = address + size;
    for (long at = address; at < end; ) {
      long wordEnd = Words.addressOf(Words.wordOf(at) + 1);
      int mask = Words.maskOf(at, (int) ((wordEnd < end ? wordEnd : end) - at));
      declared.raise(Words.wordOf(at), mask, write ? WRITE : READ);
      words.add(Words.wordOf(at));
      masks.add(mask);
      at = wordEnd;
    }
  }

  boolean cover(long word, int mask, boolean write) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      if (declared.max(word, rest & -rest) < (write ? WRITE : READ)) {
        return false;
      }
    }
    return true;
  }

  /** Gives the job its dependences, and enters it for later ones to find. */
  void resolve(Job job) {
    for (int i = 0; i < words.size(); i++) {
      long word = words.get(i);
      for (int rest = masks.get(i); rest != 0; ) {
        int part = readers.alike(word, writers.alike(word, declared.alike(word, rest)));
        resolve(job, word, part, declared.max(word, part) == WRITE);
        rest &= ~part;
      }
    }
  }

  private void resolve(Job job, long word, int mask, boolean writes) {
    long writer = writers.max(word, mask) - 1;
    long newest = readers.max(word, mask);
    if (writer >= 0) {
      job.await(writer, writes && !reads(job.trace, word, mask) ? Job.OUTPUT : Job.TRUE);
    }
    if (writes) {
      for (long node = newest; node != 0; node = nodeLinks.get((int) node - 1)) {
        job.await(nodeReaders.get((int) node - 1), Job.ANTI);
      }
      writers.set(word, mask, job.number + 1);
      readers.set(word, mask, 0);
    } else {
      nodeReaders.add(job.number);
      nodeLinks.add(newest);
      readers.set(word, mask, nodeReaders.size());
    }
  }

  private static boolean reads(Trace trace, long word, int mask) {
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step) && trace.word(step) == word && (trace.mask(step) & mask) != 0) {
        return !trace.isStore(step);
      }
    }
    return false;
  }

  void clear() {
    writers.clear();
    readers.clear();
    nodeReaders.elementsCount = 0;
    nodeLinks.elementsCount = 0;
  }
}
