package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.hwmodel.memory.Cache;
import io.jspex.internal.hwmodel.memory.FetchUnit;
import org.jspecify.annotations.Nullable;

/** One core of an {@link ObservedMachine}: its own parts, and its state while another runs. */
final class Core {
  final Cache data;
  final @Nullable FetchUnit code;
  final BranchPredictor predictor;
  long clock;
  long instructions;
  int id;
  int region;

  /** What the latest load that missed waited beyond a hit, and when it was done. */
  int loadStall;

  long loadDone;
  long lastBranch;

  Core(Cache data, @Nullable FetchUnit code, BranchPredictor predictor) {
    this.data = data;
    this.code = code;
    this.predictor = predictor;
  }
}
