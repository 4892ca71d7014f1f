package io.jspex.internal.cli.claims;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.plan.Grid;
import io.jspex.internal.cli.sweep.plan.Kind;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.Variants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The layout of a claims file, which docs/claims.md describes. */
final class PaperReader {
  private static final int FORMAT = 1;

  private PaperReader() {}

  static Paper read(String name, String origin, String text, boolean quick) {
    try {
      ConfigParseOptions options =
          ConfigParseOptions.defaults().setOriginDescription(origin).setIncluder(new NoIncludes());
      Config file =
          ConfigFactory.parseString(text, options).resolve(ConfigResolveOptions.noSystem());
      if (file.getInt("format") > FORMAT) {
        throw new UsageException(
            "%s has format %d, and this jspex reads up to format %d; use a newer jspex"
                .formatted(origin, file.getInt("format"), FORMAT));
      }
      Section top =
          new Section(file)
              .allowing(
                  "format",
                  "paper",
                  "seeds",
                  "workloads",
                  "experiments",
                  "causes",
                  "claims",
                  "quick");
      // No band can be changed here.
      Section smaller = top.section("quick").allowing("seeds", "workloads", "experiments");
      Section runs = quick ? new Section(smaller.config().withFallback(file)) : top;
      List<? extends Config> all = file.getConfigList("claims");
      List<Claim> claims =
          all.stream()
              .filter(claim -> !quick || !claim.hasPath("quick") || claim.getBoolean("quick"))
              .map(claim -> claim(new Section(claim), quick))
              .toList();
      if (claims.isEmpty()) {
        throw new UsageException(origin + " has no claims" + (quick ? " for --quick" : ""));
      }
      String citation = file.getString("paper").strip().replaceAll("\\s+", " ");
      Map<String, Watch> watches = new HashMap<>();
      for (String experiment : top.section("experiments").keys()) {
        watches.put(experiment, Watch.of(runs.section("experiments").section(experiment)));
      }
      return new Paper(
          name, citation, experiments(top, runs), watches, claims, all.size() - claims.size());
    } catch (ConfigException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** {@code top} gives the order of the workloads, which an overlay would disturb. */
  private static List<Grid> experiments(Section top, Section runs) {
    List<String> workloads = top.section("workloads").keys();
    runs.section("workloads").allowing(workloads.toArray(String[]::new));
    List<String> names = top.section("experiments").keys();
    runs.section("experiments").allowing(names.toArray(String[]::new));
    List<String> seeds = runs.config().getStringList("seeds");
    List<Grid> grids = new ArrayList<>();
    for (String name : names) {
      Section experiment =
          runs.section("experiments")
              .section(name)
              .allowing("workloads", "machine", "set", "options", "vary", "watch");
      Config own = experiment.config();
      for (String workload :
          own.hasPath("workloads") ? own.getStringList("workloads") : workloads) {
        if (!workloads.contains(workload)) {
          throw new UsageException(experiment.origin() + ": unknown workload '" + workload + "'");
        }
        List<Axis> axes = new ArrayList<>();
        axes.add(new Axis(Runs.EXPERIMENT, Axis.Role.LABEL, List.of(name)));
        axes.add(new Axis(Runs.WORKLOAD, Axis.Role.LABEL, List.of(workload)));
        experiment
            .section("vary")
            .leaves(Config::getStringList)
            .forEach((key, values) -> axes.add(Axis.of(key, values)));
        axes.add(Axis.of(Axis.SEED, seeds));
        grids.add(grid(runs.section("workloads").section(workload), experiment, axes));
      }
    }
    return grids;
  }

  /** What an experiment sets or varies replaces what the workload has. */
  private static Grid grid(Section workload, Section experiment, List<Axis> axes) {
    workload.allowing("example", "machine", "set", "options");
    Map<String, String> settings = merged("set", workload, experiment);
    Map<String, String> options = merged("options", workload, experiment);
    Watch watch = Watch.of(experiment);
    if (!watch.values().isEmpty()) {
      settings.put(Variants.KEY, watch.setting());
    }
    String machine = experiment.text("machine").or(() -> workload.text("machine")).orElse(null);
    for (Axis axis : axes) {
      switch (axis.role()) {
        case SETTING -> settings.remove(axis.name());
        case OPTION -> options.remove(axis.name());
        case MACHINE -> machine = null;
        case PLACEHOLDER, LABEL -> {}
      }
    }
    List<String> words = new ArrayList<>(List.of(workload.config().getString("example")));
    options.forEach((option, value) -> words.addAll(Grid.option(option, value)));
    return new Grid(Kind.EXAMPLE, words, machine, settings, axes);
  }

  private static Map<String, String> merged(String key, Section under, Section over) {
    Map<String, String> values = under.section(key).leaves(Config::getString);
    values.putAll(over.section(key).leaves(Config::getString));
    return values;
  }

  private static Claim claim(Section claim, boolean quick) {
    claim.allowing(
        "claim",
        "source",
        "published",
        "quantity",
        "unit",
        "band",
        "cause",
        "quick",
        "quick_cause");
    Config config = claim.config();
    String cause = quick ? "quick_cause" : "cause";
    try {
      return new Claim(
          claim.origin(),
          config.getString("claim"),
          config.getString("source"),
          byCase(claim, "published", PaperReader::figure),
          QuantityParser.parse(config.getString("quantity")),
          claim.text("unit").orElse(""),
          Band.parse(config.getString("band")),
          config.hasPath(cause)
              ? byCase(claim, cause, (in, path) -> new Cause(in.getString(path)))
              : Map.of());
    } catch (UsageException e) {
      throw new UsageException(claim.origin() + ": " + e.getMessage(), e);
    }
  }

  private static Object figure(Config config, String path) {
    return config.getAnyRef(path) instanceof Number number ? number : config.getString(path);
  }

  private static <T> Map<String, T> byCase(
      Section claim, String key, BiFunction<Config, String, T> reader) {
    if (claim.config().getValue(key) instanceof ConfigObject) {
      return claim.section(key).leaves(reader);
    }
    return Map.of(Claim.EVERY_CASE, reader.apply(claim.config(), key));
  }
}
