package io.jspex.internal.hwmodel.value.operands;

import io.jspex.internal.hwmodel.value.Operand;

/** One core's stores that would still be in the pipeline when a load is fetched. */
final class RecentStores {
  private final int window;

  // A ring with room to spare, since a constructor's early stores share one position.
  private final long[] positions;
  private final long[] doubleWords;
  private final long[] masks;
  private long stores;

  RecentStores(int window) {
    this.window = window;
    positions = new long[4 * Integer.highestOneBit(window + 1)];
    doubleWords = new long[positions.length];
    masks = new long[positions.length];
  }

  void add(Operand store) {
    int place = (int) stores++ & (positions.length - 1);
    positions[place] = store.position;
    doubleWords[place] = store.doubleWord();
    masks[place] = store.mask();
  }

  boolean touch(Operand load) {
    long oldest = stores > positions.length ? stores - positions.length : 0;
    for (long store = stores - 1; store >= oldest && window > 0; store--) {
      int place = (int) store & (positions.length - 1);
      if (load.position - positions[place] > window) {
        break;
      } else if (doubleWords[place] == load.doubleWord() && (masks[place] & load.mask()) != 0) {
        return true;
      }
    }
    return false;
  }
}
