package io.jspex.internal.hwmodel.superscalar;

import static io.jspex.internal.hwmodel.observe.ReferenceSink.INSTRUCTION_BYTES;

import io.jspex.internal.hwmodel.branch.BranchPredictor;
import org.jspecify.annotations.Nullable;

/**
 * Marks the branches among one core's instructions, and feeds them to its four front ends. An
 * instruction is held back until the next one shows whether it was a transfer.
 */
final class CoreStream {
  /** The sequences of draws that each core has. */
  private static final int PURPOSES = 5;

  private final SuperscalarSettings settings;
  private final Totals totals;
  private final @Nullable BranchPredictor predictor;
  private final Dice dice;
  private final Slots slots;
  private final Fetcher[] fetchers;

  /** More than one cycle can look at, even if each instruction is one byte. */
  private final int horizon;

  private long end;
  private long nextRound;

  private boolean holding;
  private long heldAddress;
  private long fallThrough;
  private int heldMarks;

  /** {@code predictor} is null where mispredictions are injected. */
  CoreStream(
      SuperscalarSettings settings, int id, Totals totals, @Nullable BranchPredictor predictor) {
    this.settings = settings;
    this.totals = totals;
    this.predictor = predictor;
    horizon = settings.width() + settings.longLine() * INSTRUCTION_BYTES;
    slots = new Slots(8 * Integer.highestOneBit(horizon));
    long seed = settings.seed();
    int first = id * PURPOSES;
    dice = new Dice(seed, first);
    fetchers =
        new Fetcher[] {
          new BasicFetcher(settings, slots, totals, new Dice(seed, first + 1)),
          new ExtendedFetcher(settings, slots, totals, new Dice(seed, first + 2)),
          new PrefetchFetcher(settings, slots, totals, new Dice(seed, first + 3)),
          new InterleavedFetcher(settings, slots, totals, new Dice(seed, first + 4))
        };
  }

  void add(long address, int size, boolean counted) {
    if (holding) {
      totals.repeats += counted && address == heldAddress ? 1 : 0;
      release(address == fallThrough ? heldMarks : heldMarks | Slots.BRANCH);
    }
    holding = true;
    heldAddress = address;
    fallThrough = address + size;
    heldMarks = counted ? Slots.COUNTED : 0;
  }

  void branch(long address, int traits, boolean taken) {
    // Another thread may have had the core since the branch ran.
    if (!holding || address != heldAddress) {
      return;
    }
    heldMarks |= taken || settings.allBranches() ? Slots.BRANCH : 0;
    if (predictor != null) {
      heldMarks |= predictor.predict(address, traits) == taken ? 0 : Slots.MISPREDICTED;
      predictor.train(address, taken);
    }
  }

  private void release(int known) {
    boolean branch = (known & Slots.BRANCH) != 0;
    boolean injected = branch && predictor == null && dice.comesUp(settings.mispredictionRate());
    int marks = injected ? known | Slots.MISPREDICTED : known;
    if ((marks & Slots.COUNTED) != 0) {
      totals.instructions++;
      totals.branches += branch ? 1 : 0;
      totals.mispredictions += (marks & Slots.MISPREDICTED) != 0 ? 1 : 0;
    }
    slots.put(end++, heldAddress, marks);
    if (end > nextRound) {
      runTo(end - horizon);
      nextRound = end + 2L * horizon;
    }
  }

  private void runTo(long stop) {
    for (Fetcher fetcher : fetchers) {
      fetcher.runTo(stop, end);
    }
  }

  void invalidate(long address, int size) {
    if (settings.cacheSets() > 0) {
      runTo(end);
      for (Fetcher fetcher : fetchers) {
        fetcher.invalidate(address, size);
      }
    }
  }

  void reset() {
    heldMarks &= ~Slots.COUNTED;
    slots.uncountAll();
  }

  void finish() {
    if (holding) {
      holding = false;
      release(heldMarks);
    }
    runTo(end);
  }
}
