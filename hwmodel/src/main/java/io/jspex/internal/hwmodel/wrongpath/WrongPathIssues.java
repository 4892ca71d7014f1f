package io.jspex.internal.hwmodel.wrongpath;

import io.jspex.internal.hwmodel.memory.Hierarchy;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;

/** The ways to issue a wrong path, by the names that settings use. */
final class WrongPathIssues {
  private WrongPathIssues() {}

  static WrongPathIssue create(Settings settings, Hierarchy hierarchy, Counters counters) {
    String prefetching = CacheShapes.cacheWith(settings, "wrong-path");
    if (prefetching != null) {
      return new WrongLoadPrefetch(hierarchy, prefetching);
    }
    IssueRule rule =
        switch (settings.choice("wrongpath.issue")) {
          case "timed" -> new IssueRule.Timed();
          case "ready" ->
              new IssueRule.Ready(
                  settings.integer("wrongpath.resolved_after"),
                  settings.flag("wrongpath.late_hits_deliver"));
          default -> new IssueRule.All();
        };
    return new Issuer(settings, hierarchy, counters, rule);
  }
}
