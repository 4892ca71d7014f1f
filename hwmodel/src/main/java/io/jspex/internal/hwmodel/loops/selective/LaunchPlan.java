package io.jspex.internal.hwmodel.loops.selective;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the filter and the cost model make of a profile: what to wait for, and where to launch. */
final class LaunchPlan {
  static final int NO_POINT = -1;

  /** What becomes of a carried dependence. */
  enum Decision {
    /** Too rare to wait for. */
    DISREGARDED,
    /** Every definition of its variable is guessed well. */
    PREDICTED,
    AWAITED,
    TARGET
  }

  final long iterations;
  final List<Definition> definitions = new ArrayList<>();
  final List<CostModel.Candidate> candidates = new ArrayList<>();

  private final Settings settings;
  private final double minProbability;
  private final IntObjectHashMap<Decision> decisions = new IntObjectHashMap<>();
  private final IntLongHashMap variableBits = new IntLongHashMap();
  private final IntHashSet predictableSites = new IntHashSet();
  private @Nullable CostModel model;
  private long awaited;
  private int point = NO_POINT;

  LaunchPlan(LaunchProfile profile, Settings settings) {
    this.settings = settings;
    iterations = profile.iterations;
    minProbability = settings.fraction("selective.min_probability");
    for (int i = 0; i < profile.definitions.size(); i++) {
      definitions.add(profile.definitions.get(i));
    }
    List<Definition> kept = filter();
    awaitVariablesOf(kept);
    chooseTarget(kept, profile);
    choosePoint(profile);
  }

  /** The point to launch at, or {@link #NO_POINT}. */
  int point() {
    return point;
  }

  /** One bit for each variable that must be defined before a launch without a guess. */
  long awaited() {
    return awaited;
  }

  /** Those of them that a store at this site defines. */
  long definedAt(int site) {
    return variableBits.get(site);
  }

  /** Whether a store at this site lies on a path that guesses assume. */
  boolean isPredictable(int site) {
    return predictableSites.contains(site);
  }

  double probability(Definition definition) {
    return (double) definition.count / (double) iterations;
  }

  Decision decision(Definition definition) {
    return decisions.get(definition.storeSite);
  }

  double speedup(CostModel.Candidate candidate) {
    return Objects.requireNonNull(model).speedup(candidate);
  }

  private List<Definition> sameVariable(Definition definition, List<Definition> among) {
    return among.stream().filter(each -> each.variable() == definition.variable()).toList();
  }

  /** Returns the dependences that are left to deal with. */
  private List<Definition> filter() {
    double maxAccuracy = settings.fraction("selective.max_accuracy");
    List<Definition> frequent =
        definitions.stream().filter(each -> probability(each) > minProbability).toList();
    for (Definition definition : definitions) {
      boolean predicted =
          sameVariable(definition, frequent).stream()
              .allMatch(each -> each.accuracy() >= maxAccuracy);
      Decision ifFrequent = predicted ? Decision.PREDICTED : Decision.AWAITED;
      decisions.put(
          definition.storeSite, frequent.contains(definition) ? ifFrequent : Decision.DISREGARDED);
      if (definition.accuracy() > minProbability) {
        predictableSites.add(definition.storeSite);
      }
    }
    List<Definition> kept =
        frequent.stream().filter(each -> decision(each) == Decision.AWAITED).toList();
    // Guesses come only with a launch point, so one must be chosen for them.
    return kept.isEmpty() ? frequent : kept;
  }

  private void awaitVariablesOf(List<Definition> kept) {
    int variables = 0;
    for (Definition definition : kept) {
      if (!variableBits.containsKey(definition.storeSite)) {
        long bit = 1L << (variables++ % Long.SIZE);
        awaited |= bit;
        for (Definition each : sameVariable(definition, definitions)) {
          variableBits.put(each.storeSite, bit);
        }
      }
    }
  }

  private boolean canBeTarget(Definition definition, List<Definition> kept) {
    return isPredictable(definition.storeSite)
        && kept.stream()
            .filter(other -> !isPredictable(other.storeSite))
            .noneMatch(other -> 2 * definition.together.get(other.storeSite) > definition.count);
  }

  /** The paper assumes one target. Of several, this takes the one that promises most. */
  private void chooseTarget(List<Definition> kept, LaunchProfile profile) {
    Definition target = null;
    double best = 0;
    for (Definition definition : kept) {
      if (canBeTarget(definition, kept)) {
        CostModel its = modelFor(definition, kept);
        List<CostModel.Candidate> points = candidatesFor(definition, profile);
        double speedup = points.stream().mapToDouble(its::speedup).max().orElse(0);
        if (speedup > best) {
          best = speedup;
          target = definition;
          model = its;
        }
      }
    }
    if (target != null) {
      decisions.put(target.storeSite, Decision.TARGET);
      candidates.addAll(candidatesFor(target, profile));
    }
  }

  private CostModel modelFor(Definition target, List<Definition> kept) {
    double others =
        sameVariable(target, kept).stream()
            .filter(each -> each.storeSite != target.storeSite)
            .mapToDouble(each -> probability(each) * each.delay())
            .sum();
    return new CostModel(
        others,
        probability(target),
        target.delay(),
        settings.integer("selective.recovery_cycles"),
        settings.choice("selective.equation4").equals("printed"));
  }

  private List<CostModel.Candidate> candidatesFor(Definition target, LaunchProfile profile) {
    List<CostModel.Candidate> found = new ArrayList<>();
    List<Definition> variable = sameVariable(target, definitions);
    for (int at = 0; at < LaunchProfile.POINTS; at++) {
      long undefined = profile.passes[at];
      for (Definition each : variable) {
        undefined -= each.beforePoint[at];
      }
      long onTarget = target.afterPoint[at];
      if (onTarget > 0) {
        // A table can be defined several times in one iteration.
        double reached = (double) Math.max(undefined, onTarget);
        found.add(
            new CostModel.Candidate(
                at,
                (double) profile.delays[at] / (double) profile.passes[at],
                reached / (double) iterations,
                (double) onTarget / reached,
                (double) target.guessedAt[at] / (double) onTarget));
      }
    }
    return found;
  }

  private void choosePoint(LaunchProfile profile) {
    String rule = settings.choice("selective.launch");
    if (rule.equals("set")) {
      point = settings.integer("selective.point");
    } else if (rule.equals("best")) {
      point =
          candidates.stream()
              .filter(each -> speedup(each) > 1)
              .max(Comparator.comparingDouble(this::speedup))
              .map(CostModel.Candidate::point)
              .orElse(NO_POINT);
    } else if (rule.equals("earliest")) {
      double least = Double.POSITIVE_INFINITY;
      for (int at = 0; at < LaunchProfile.POINTS; at++) {
        double delay = (double) profile.delays[at] / (double) profile.passes[at];
        if (profile.passes[at] > 0 && delay < least) {
          least = delay;
          point = at;
        }
      }
    }
  }
}
