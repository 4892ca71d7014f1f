package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one setting.
 *
 * @param condition the machines on which the setting has an effect; null for all of them
 */
record Key(
    String name,
    ValueType type,
    Object defaultValue,
    String explanation,
    @Nullable Condition condition) {

  /** Holds where the setting {@code key} is one of {@code choices}. */
  record Condition(String key, List<String> choices) {
    String describe() {
      return key + " = " + String.join(" or ", choices);
    }
  }

  boolean appliesTo(Map<String, Object> values) {
    return condition == null
        || condition.choices().contains(String.valueOf(values.get(condition.key())));
  }

  Object parse(Assignment assignment) {
    try {
      return type.parse(assignment.text());
    } catch (UsageException e) {
      throw assignment.refusal(
          name + " cannot be " + Text.quoted(assignment.text()) + ": " + e.getMessage());
    }
  }
}
