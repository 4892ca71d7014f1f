package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.loops.LoopFindings;
import io.jspex.internal.hwmodel.loops.profile.DependenceProfile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The dependence profile of each of the program's loops, by the line that calls it. */
final class LoopProfiles {
  private static final StackWalker STACK = StackWalker.getInstance();

  private final Map<String, DependenceProfile> profiles = new LinkedHashMap<>();
  private final int horizon;

  LoopProfiles(Settings settings) {
    horizon = settings.integer("loops.profile_distance");
  }

  /** For the loop that this thread is about to run; null if loops are not profiled. */
  @Nullable DependenceProfile begin() {
    if (horizon == 0) {
      return null;
    }
    String line =
        STACK.walk(
            frames ->
                frames
                    .dropWhile(frame -> !isApi(frame))
                    .dropWhile(LoopProfiles::isApi)
                    .findFirst()
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .orElse("unknown:0"));
    DependenceProfile profile =
        profiles.computeIfAbsent(line, name -> new DependenceProfile(name, horizon));
    profile.beginLoop();
    return profile;
  }

  private static boolean isApi(StackWalker.StackFrame frame) {
    return frame.getClassName().equals("io.jspex.Loops");
  }

  void addTo(LoopFindings findings) {
    if (profiles.isEmpty()) {
      return;
    }
    List<RunResult.Row> dependences = new ArrayList<>();
    profiles.values().forEach(profile -> dependences.addAll(profile.rows(findings.sourceLines())));
    dependences.sort(
        Comparator.<RunResult.Row>comparingLong(
                row -> -row.stats().getOrDefault("wait", -1).longValue())
            .thenComparingLong(row -> -row.stats().getOrDefault("count", 0).longValue()));
    findings
        .tables()
        .put("loops", profiles.values().stream().map(DependenceProfile::summary).toList());
    findings.tables().put("dependences", dependences);
  }
}
