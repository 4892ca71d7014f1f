package io.jspex.internal.hwmodel.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Every setting, as {@code defaults.conf} and the files after it declare it, and in their order.
 */
final class Keys {
  /** Not a setting of the hardware: the label that a machine has in results. */
  static final String NAME = "name";

  /** Not a setting of the hardware: the machine that a file builds on. */
  static final String EXTENDS = "extends";

  private static final List<String> FILES =
      List.of(
          "defaults",
          "wrong-paths",
          "wrong-path-caches",
          "instruction-fetch",
          "front-ends",
          "prefetching",
          "retention",
          "memory-traffic",
          "contexts",
          "values",
          "repair",
          "chunks",
          "loops",
          "loops-stm",
          "loops-rings",
          "loops-gpus");
  private static final Map<String, Key> BY_NAME = readDeclarations();

  private Keys() {}

  static Collection<Key> all() {
    return BY_NAME.values();
  }

  static @Nullable Key find(String name) {
    return BY_NAME.get(name);
  }

  /** The message for a key that is neither a setting nor one of {@code otherWords}. */
  static String unknown(String name, List<String> otherWords) {
    List<String> candidates = new ArrayList<>(BY_NAME.keySet());
    candidates.addAll(otherWords);
    return "unknown setting "
        + Text.quoted(name)
        + "; the nearest is "
        + Spelling.nearest(name, candidates);
  }

  private static Map<String, Key> readDeclarations() {
    Map<String, Key> keys = new LinkedHashMap<>();
    for (String file : FILES) {
      for (Assignment entry : HoconReader.read(Presets.text(file), file.concat(".conf"))) {
        declare(entry, keys);
      }
    }
    return Collections.unmodifiableMap(keys);
  }

  private static void declare(Assignment entry, Map<String, Key> keys) {
    StringJoiner explanation = new StringJoiner(" ");
    ValueType type = null;
    List<Key.Condition> conditions = new ArrayList<>();
    List<String> caches = List.of();
    for (String comment : entry.comments()) {
      List<String> words = List.of(comment.strip().split(" ", -1));
      List<String> rest = words.subList(1, words.size());
      switch (words.get(0)) {
        case "@type" -> type = ValueType.declared(rest);
        case "@when" ->
            conditions.add(0, new Key.Condition(rest.get(0), rest.subList(1, rest.size())));
        case "@each" -> caches = rest;
        default -> explanation.add(comment.strip());
      }
    }
    if (type == null || explanation.length() == 0) {
      throw new IllegalStateException(entry.key() + " needs an explanation and an @type");
    }
    List<String> names = new ArrayList<>(caches.isEmpty() ? List.of(entry.key()) : List.of());
    String suffix = entry.key().substring(Math.max(0, entry.key().indexOf('.')));
    for (String cache : caches) {
      names.add(cache.concat(suffix));
    }
    String family = caches.isEmpty() ? entry.key() : String.join(",", caches).concat(suffix);
    Object defaultValue = type.parse(entry.text());
    for (String name : names) {
      List<Key.Condition> all = new ArrayList<>(conditions);
      Key.Condition present = presenceOf(name);
      if (present != null) {
        all.add(present);
      }
      keys.put(name, new Key(name, family, type, defaultValue, explanation.toString(), all));
    }
  }

  /** The machines that have the cache which a key is about; null for any other key. */
  static Key.@Nullable Condition presenceOf(String key) {
    return switch (key.substring(0, key.indexOf('.') + 1)) {
      case "l1i." -> new Key.Condition("l1", List.of("split"));
      case "l1d." -> new Key.Condition("l1", List.of("split", "data"));
      case "l1u." -> new Key.Condition("l1", List.of("unified"));
      case "l2u." -> new Key.Condition("levels", List.of("2", "3"));
      case "l3u." -> new Key.Condition("levels", List.of("3"));
      default -> null;
    };
  }
}
