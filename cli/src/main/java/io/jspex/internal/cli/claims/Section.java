package io.jspex.internal.cli.claims;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.jspex.internal.hwmodel.settings.Spelling;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** An object in a claims file, read in the order of its lines. */
record Section(Config config) {

  /** Refuses any other key, since a misspelt one would quietly change an experiment. */
  Section allowing(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        throw new UsageException(
            "%s: unknown key '%s'; the nearest is %s"
                .formatted(
                    valueOf(key).origin().description(),
                    key,
                    Spelling.nearest(key, List.of(known))));
      }
    }
    return this;
  }

  String origin() {
    return config.origin().description();
  }

  List<String> keys() {
    return config.root().keySet().stream()
        .sorted(
            Comparator.<String>comparingInt(key -> valueOf(key).origin().lineNumber())
                .thenComparing(key -> key))
        .toList();
  }

  ConfigValue valueOf(String key) {
    return Objects.requireNonNull(config.root().get(key));
  }

  Optional<String> text(String key) {
    return config.hasPath(key) ? Optional.of(config.getString(key)) : Optional.empty();
  }

  /** Empty if it is absent. */
  Section section(String key) {
    String path = ConfigUtil.joinPath(key);
    return new Section(config.hasPath(path) ? config.getConfig(path) : config.withOnlyPath(path));
  }

  /** The values at any depth, by their dotted keys. */
  <T> Map<String, T> leaves(BiFunction<Config, String, T> reader) {
    Map<String, T> leaves = new LinkedHashMap<>();
    for (String key : keys()) {
      if (valueOf(key) instanceof ConfigObject) {
        section(key).leaves(reader).forEach((inner, leaf) -> leaves.put(key + "." + inner, leaf));
      } else {
        leaves.put(key, reader.apply(config, ConfigUtil.joinPath(key)));
      }
    }
    return leaves;
  }
}
