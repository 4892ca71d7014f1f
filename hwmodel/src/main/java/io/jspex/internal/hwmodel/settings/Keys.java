package io.jspex.internal.hwmodel.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Every setting, as {@code defaults.conf} declares it and in that file's order. */
final class Keys {
  /** Not a setting of the hardware: the label that a machine has in results. */
  static final String NAME = "name";

  /** Not a setting of the hardware: the machine that a file builds on. */
  static final String EXTENDS = "extends";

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
    for (Assignment entry : HoconReader.read(Presets.text("defaults"), "defaults.conf")) {
      keys.put(entry.key(), declaration(entry));
    }
    return Collections.unmodifiableMap(keys);
  }

  private static Key declaration(Assignment entry) {
    StringJoiner explanation = new StringJoiner(" ");
    ValueType type = null;
    Key.Condition condition = null;
    for (String comment : entry.comments()) {
      List<String> words = List.of(comment.strip().split(" ", -1));
      switch (words.get(0)) {
        case "@type" -> type = ValueType.declared(words.subList(1, words.size()));
        case "@when" -> condition = new Key.Condition(words.get(1), words.subList(2, words.size()));
        default -> explanation.add(comment.strip());
      }
    }
    if (type == null || explanation.length() == 0) {
      throw new IllegalStateException(entry.key() + " needs an explanation and an @type");
    }
    return new Key(entry.key(), type, type.parse(entry.text()), explanation.toString(), condition);
  }
}
