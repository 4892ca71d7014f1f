package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.hwmodel.branch.BranchPredictors;
import io.jspex.internal.hwmodel.fetch.FrontEnds;
import io.jspex.internal.hwmodel.memory.Cache;
import io.jspex.internal.hwmodel.memory.FetchUnit;
import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.settings.ContextRules;
import io.jspex.internal.hwmodel.settings.Settings;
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

  /** A machine's cores. Hardware contexts share the caches of the first. */
  static Core[] allOf(Settings settings, Hierarchy hierarchy) {
    Core[] cores = new Core[settings.integer("cores")];
    for (int id = 0; id < cores.length; id++) {
      BranchPredictor predictor = BranchPredictors.create(settings);
      if (id > 0 && ContextRules.hasContexts(settings)) {
        cores[id] = new Core(cores[0].data, cores[0].code, predictor);
      } else {
        FetchUnit code =
            FrontEnds.isTimed(settings)
                ? null
                : FetchUnit.of(hierarchy.instructionCache(id), ReferenceSink.INSTRUCTION_BYTES);
        cores[id] = new Core(hierarchy.dataCache(id), code, predictor);
      }
      cores[id].id = id;
    }
    return cores;
  }
}
