package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What speedups compare. A point's baseline is the point with the same labels but for these.
 *
 * @param across the label on the plots' x axis
 * @param values its values, in the plots' order
 */
public record Comparison(String across, List<String> values, Map<String, String> baseline) {

  /** Empty if only the seed varies. By default, cores are compared with the fewest. */
  public static Optional<Comparison> of(
      Plan plan, @Nullable String chosen, Map<String, String> pinned) {
    List<String> varied =
        plan.labels().stream()
            .filter(label -> !label.equals(Axis.SEED) && valuesOf(plan, label).size() > 1)
            .toList();
    if (chosen != null && !varied.contains(chosen)) {
      throw notVaried("--plot-x", chosen, varied);
    }
    pinned.forEach(
        (label, value) -> {
          if (!varied.contains(label)) {
            throw notVaried("--baseline", label, varied);
          }
          if (!valuesOf(plan, label).contains(value)) {
            throw new UsageException(
                "--baseline: %s is never '%s'; it is %s"
                    .formatted(label, value, String.join(", ", valuesOf(plan, label))));
          }
        });
    if (varied.isEmpty()) {
      return Optional.empty();
    }
    String across =
        Objects.requireNonNullElse(
            chosen, varied.contains(Axis.CORES) ? Axis.CORES : varied.get(0));
    List<String> values = valuesOf(plan, across);
    if (values.stream().allMatch(value -> Scale.magnitude(value).isPresent())) {
      values =
          values.stream()
              .sorted(Comparator.comparingDouble(value -> Scale.magnitude(value).orElseThrow()))
              .toList();
    }
    Map<String, String> baseline = pinned.isEmpty() ? Map.of(across, values.get(0)) : pinned;
    return Optional.of(new Comparison(across, values, baseline));
  }

  private static UsageException notVaried(String option, String label, List<String> varied) {
    return new UsageException(
        "%s takes an axis with several values, other than the seed; '%s' is not among %s"
            .formatted(option, label, varied));
  }

  private static List<String> valuesOf(Plan plan, String label) {
    return plan.points().stream()
        .map(point -> point.labels().get(label))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  Map<String, String> baselineOf(Map<String, String> labels) {
    Map<String, String> other = new LinkedHashMap<>(labels);
    other.putAll(baseline);
    return other;
  }
}
