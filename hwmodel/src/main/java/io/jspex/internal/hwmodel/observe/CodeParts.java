package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.code.BlockCounter;
import io.jspex.internal.hwmodel.code.BlockProfile;
import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.fetch.BothWatchers;
import io.jspex.internal.hwmodel.fetch.BranchFilter;
import io.jspex.internal.hwmodel.fetch.FetchWatcher;
import io.jspex.internal.hwmodel.fetch.FrontEnd;
import io.jspex.internal.hwmodel.fetch.FrontEnds;
import io.jspex.internal.hwmodel.ideal.IdealPrefetch;
import io.jspex.internal.hwmodel.memory.AccessContext;
import io.jspex.internal.hwmodel.result.RunResult.Row;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.superscalar.FetchModels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The optional parts of a machine that follow its code: a front end, watchers and a profile. */
final class CodeParts {
  private static final String PROFILE = "profile";

  final CodeMap code = new CodeMap();
  final @Nullable FrontEnd frontEnd;
  final @Nullable FetchWatcher watcher;
  final @Nullable BlockCounter blocks;

  // What the run has come to, once it is finished.
  final Map<String, Number> figures = new TreeMap<>();
  final Map<String, List<Row>> tables = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();

  private final Settings settings;
  private @Nullable BlockProfile profile;

  CodeParts(Settings settings, Symbols symbols, Counters counters, AccessContext context) {
    this.settings = settings;
    BranchFilter filter =
        settings.choice("fetch.prefetch").equals("prof-1")
            ? new TwoWayBranches(settings.file("fetch.profile"), symbols)
            : (address, taken, label) -> true;
    frontEnd = FrontEnds.create(settings, code, filter, counters, context);
    blocks = settings.flag("profile.blocks") ? new BlockCounter(code) : null;
    watcher = watcherOf(settings, counters, context);
  }

  private static @Nullable FetchWatcher watcherOf(
      Settings settings, Counters counters, AccessContext context) {
    FetchWatcher ideal =
        settings.flag("ideal.analyse") ? new IdealPrefetch(settings, context) : null;
    if (settings.choice("superscalar.stream").equals("none")) {
      return ideal;
    }
    FetchWatcher models = new FetchModels(settings, counters, context);
    return ideal == null ? models : new BothWatchers(ideal, models);
  }

  void reset() {
    if (frontEnd != null) {
      frontEnd.reset();
    }
    if (watcher != null) {
      watcher.reset();
    }
    if (blocks != null) {
      blocks.reset();
    }
  }

  /** Each count of the profile stands for {@code scale}. */
  void finish(long scale) {
    if (frontEnd != null) {
      figures.putAll(frontEnd.finish());
      notes.addAll(FrontEnds.notes(settings));
    }
    if (watcher != null) {
      watcher.finish(figures, notes);
    }
    if (blocks != null) {
      profile = blocks.profile(scale);
      figures.putAll(profile.figures());
      List<Row> mix = new ArrayList<>();
      blocks
          .mix(scale)
          .forEach(
              (opcode, count) ->
                  mix.add(new Row(Map.of("opcode", opcode), Map.of("instructions", count))));
      tables.put("opcodes", mix);
      if (profile.rounds() > 1) {
        notes.add(
            "a block's count does not fit 32 bits, so %s.cnt holds %s rounds of counts to add up"
                .formatted(PROFILE, profile.rounds()));
      }
    }
    if (!code.wasComplete()) {
      notes.add(
          MethodCode.need(settings) + ", and some that ran were NOT KNOWN and have been left out");
    }
  }

  void writeFiles(Path folder) throws IOException {
    if (profile != null) {
      profile.write(folder, PROFILE);
    }
  }
}
