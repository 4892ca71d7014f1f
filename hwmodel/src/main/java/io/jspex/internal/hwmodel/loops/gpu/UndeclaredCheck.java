package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.loops.LoopRun;

/** Finds a dependence between two iterations of which either has not declared its access. */
final class UndeclaredCheck {
  // Each holds a site plus one. Reads count since the last write.
  private final ByteTable writes = new ByteTable();
  private final ByteTable reads = new ByteTable();
  private final ByteTable undeclaredWrites = new ByteTable();
  private final ByteTable undeclaredReads = new ByteTable();
  private final Declarations declarations;

  UndeclaredCheck(Declarations declarations) {
    this.declarations = declarations;
  }

  /**
   * Fails the run if it finds one, and otherwise remembers the lane's accesses.
   *
   * @param prologue the steps before the last declaration, which no tag can protect
   */
  boolean passes(LoopRun run, Lane lane, int prologue) {
    Trace trace = lane.trace;
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step)) {
        boolean declared = isDeclared(trace, step, prologue);
        long word = trace.word(step);
        int mask = trace.mask(step);
        long write = (declared ? undeclaredWrites : writes).max(word, mask);
        long read = trace.isStore(step) ? (declared ? undeclaredReads : reads).max(word, mask) : 0;
        if (write != 0 || read != 0) {
          fail(run, lane, step, (int) (write != 0 ? write : read) - 1, write != 0, declared);
          return false;
        }
      }
    }
    for (int step = 0; step < trace.steps(); step++) {
      if (trace.isShared(step)) {
        remember(trace, step, isDeclared(trace, step, prologue));
      }
    }
    return true;
  }

  private boolean isDeclared(Trace trace, int step, int prologue) {
    return step >= prologue
        && declarations.cover(trace.word(step), trace.mask(step), trace.isStore(step));
  }

  private void remember(Trace trace, int step, boolean declared) {
    boolean stores = trace.isStore(step);
    long site = trace.site(step) + 1L;
    (stores ? writes : reads).set(trace.word(step), trace.mask(step), site);
    if (!declared) {
      (stores ? undeclaredWrites : undeclaredReads).set(trace.word(step), trace.mask(step), site);
    }
  }

  private static void fail(
      LoopRun run, Lane lane, int step, int earlierSite, boolean earlierWrote, boolean declared) {
    Attempt attempt = lane.attempt();
    long number = attempt.number();
    String location = attempt.iteration().locationAt(lane.trace.address(step));
    int site = lane.trace.site(step);
    String verb = lane.trace.isStore(step) ? " writes " : " reads ";
    run.fail(
        lines ->
            "undeclared dependence: iteration "
                + number
                + verb
                + location
                + " at "
                + lines.apply(site)
                + ", which an earlier one "
                + (earlierWrote ? "wrote" : "read")
                + " at "
                + lines.apply(earlierSite)
                + "; declare the "
                + (declared ? "earlier" : "later")
                + " access with Loops.willRead or Loops.willWrite, and make it after the last"
                + " declaration");
  }

  void clear() {
    writes.clear();
    reads.clear();
    undeclaredWrites.clear();
    undeclaredReads.clear();
  }
}
