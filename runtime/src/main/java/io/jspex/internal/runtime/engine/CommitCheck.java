package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.code.Site;
import org.jspecify.annotations.Nullable;

/**
 * Judges a transaction whose loads, at its commit, disagree with the heap, which holds the
 * committed stores and nothing else. If code without hooks ran meanwhile, that may be the cause,
 * and the attempt is only aborted. If none did, the machine has missed a conflict.
 */
public final class CommitCheck {
  private final boolean verifying;
  private final Counter loads;
  private final Counter failures;
  private long exposure;
  private @Nullable String firstFailure;

  public CommitCheck(Settings settings, Counters counters) {
    verifying = settings.flag("verify");
    Counters reported = verifying ? counters : new Counters();
    loads = reported.counter("verify.loads");
    failures = reported.counter("verify.failures");
  }

  /** Code is about to run whose stores cannot be seen. */
  public void expose() {
    exposure++;
  }

  public long exposure() {
    return exposure;
  }

  public void passed(int checkedLoads) {
    loads.addToTotal(checkedLoads);
  }

  public void failed(long exposureAtStart, String location, Site site) {
    if (verifying && exposureAtStart == exposure) {
      failures.addToTotal(1);
      if (firstFailure == null) {
        firstFailure =
            "a transaction read "
                + location
                + " at "
                + site.sourceLine()
                + ", and was about to commit although another thread had changed it since";
      }
    }
  }

  public @Nullable String firstFailure() {
    return firstFailure;
  }
}
