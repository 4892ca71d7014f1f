package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one setting.
 *
 * @param family the name in the manual, which is one for all caches where they share a declaration
 * @param conditions all hold on the machines where the setting has an effect
 */
record Key(
    String name,
    String family,
    ValueType type,
    Object defaultValue,
    String explanation,
    List<Condition> conditions) {

  /** Holds where the setting {@code key} is one of {@code choices}. */
  record Condition(String key, List<String> choices) {
    String describe() {
      return key + " = " + String.join(" or ", choices);
    }
  }

  boolean appliesTo(Map<String, Object> values) {
    return unmetCondition(values) == null;
  }

  @Nullable Condition unmetCondition(Map<String, Object> values) {
    for (Condition condition : conditions) {
      if (!condition.choices().contains(String.valueOf(values.get(condition.key())))) {
        return condition;
      }
    }
    return null;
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
