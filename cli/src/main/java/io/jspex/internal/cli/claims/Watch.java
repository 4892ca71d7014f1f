package io.jspex.internal.cli.claims;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * The settings that an experiment varies within each of its runs. To a quantity, each of their
 * combinations looks like a run of its own.
 */
record Watch(Map<String, List<String>> values) {
  static Watch of(Section experiment) {
    return new Watch(experiment.section("watch").leaves(Config::getStringList));
  }

  /** As the setting {@code variants} has it. */
  String setting() {
    StringJoiner lists = new StringJoiner(" ");
    values.forEach((key, list) -> lists.add(key + "=" + String.join("|", list)));
    return lists.toString();
  }

  /** The labels of each run that a point stands for. */
  List<Map<String, String>> expand(Map<String, String> point) {
    List<Map<String, String>> runs = List.of(point);
    for (Map.Entry<String, List<String>> axis : values.entrySet()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> run : runs) {
        for (String value : axis.getValue()) {
          Map<String, String> labels = new LinkedHashMap<>(run);
          labels.put(axis.getKey(), value);
          longer.add(labels);
        }
      }
      runs = longer;
    }
    return runs;
  }

  Map<String, String> pointOf(Map<String, String> run) {
    Map<String, String> point = new LinkedHashMap<>(run);
    point.keySet().removeAll(values.keySet());
    return point;
  }

  /** As the result's table of variants has them. */
  String changesOf(Map<String, String> run) {
    return values.keySet().stream()
        .sorted()
        .map(key -> key + "=" + run.get(key))
        .collect(Collectors.joining(" "));
  }
}
