package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The value of a quantity: a number for each combination of the labels that are still free. */
record Series(Map<Map<String, String>, Double> values) {

  static Series constant(double value) {
    return new Series(Map.of(Map.of(), value));
  }

  Set<String> labels() {
    return values.keySet().iterator().next().keySet();
  }

  Series map(DoubleUnaryOperator operator) {
    return combine(constant(0), (value, unused) -> operator.applyAsDouble(value));
  }

  /** Pairs the numbers that agree in the labels that both sides have. None may be left over. */
  Series combine(Series other, DoubleBinaryOperator operator) {
    Set<String> shared = new HashSet<>(labels());
    shared.retainAll(other.labels());
    Map<Map<String, String>, List<Map<String, String>>> partners = other.keysBy(shared);
    if (!partners.keySet().equals(keysBy(shared).keySet())) {
      throw new UsageException(
          "the two sides of an operator cover different runs: "
              + keysBy(shared).keySet().stream().map(Point::describe).toList()
              + " and "
              + partners.keySet().stream().map(Point::describe).toList());
    }
    Map<Map<String, String>, Double> combined = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          for (Map<String, String> partner : partners.getOrDefault(only(shared, key), List.of())) {
            Map<String, String> both = new LinkedHashMap<>(key);
            both.putAll(partner);
            combined.put(both, operator.applyAsDouble(value, other.at(partner)));
          }
        });
    return new Series(combined);
  }

  /** Makes one number of those that agree in the labels kept. */
  Series reduce(Collection<String> kept, ToDoubleFunction<DoubleStream> reducer) {
    Map<Map<String, String>, Double> reduced = new LinkedHashMap<>();
    keysBy(kept)
        .forEach(
            (group, keys) ->
                reduced.put(group, reducer.applyAsDouble(keys.stream().mapToDouble(this::at))));
    return new Series(reduced);
  }

  double at(Map<String, String> key) {
    return values.getOrDefault(key, Double.NaN);
  }

  Map<Map<String, String>, List<Map<String, String>>> keysBy(Collection<String> kept) {
    Map<Map<String, String>, List<Map<String, String>>> groups = new LinkedHashMap<>();
    for (Map<String, String> key : values.keySet()) {
      groups.computeIfAbsent(only(kept, key), unused -> new ArrayList<>()).add(key);
    }
    return groups;
  }

  private static Map<String, String> only(Collection<String> kept, Map<String, String> key) {
    Map<String, String> part = new LinkedHashMap<>(key);
    part.keySet().retainAll(kept);
    return part;
  }
}
