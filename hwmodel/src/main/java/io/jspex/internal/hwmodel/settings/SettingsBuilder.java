package io.jspex.internal.hwmodel.settings;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays assignments over the defaults, and remembers where each came from for error messages. */
final class SettingsBuilder {
  private record Origin(Assignment assignment, int layer) {}

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private String name = "";
  private int layers;

  SettingsBuilder() {
    for (Key key : Keys.all()) {
      values.put(key.name(), key.defaultValue());
    }
  }

  void addFile(MachineFiles.Layer file) {
    name = file.name();
    addLayer(file.assignments(), List.of(Keys.NAME, Keys.EXTENDS));
  }

  void addOptions(List<Assignment> options) {
    addLayer(options, List.of(Keys.NAME));
  }

  private void addLayer(List<Assignment> assignments, List<String> otherWords) {
    layers++;
    for (Assignment assignment : assignments) {
      if (assignment.key().equals(Keys.NAME)) {
        name = assignment.text();
        continue;
      }
      Key key = Keys.find(assignment.key());
      if (key == null) {
        throw assignment.refusal(Keys.unknown(assignment.key(), otherWords));
      }
      values.put(key.name(), key.parse(assignment));
      origins.put(key.name(), new Origin(assignment, layers));
    }
  }

  Settings build() {
    Settings machine = buildAlone();
    Origin variants = origins.get(Variants.KEY);
    if (variants == null || machine.choice(Variants.KEY).isEmpty()) {
      return machine;
    }
    return new Settings(name, values, Variants.read(variants.assignment(), this));
  }

  /** What has been built, with one more layer over it. */
  Settings buildWith(List<Assignment> changes) {
    SettingsBuilder copy = new SettingsBuilder();
    copy.values.putAll(values);
    // What is left was valid; what was switched off must not be refused a second time.
    for (Map.Entry<String, Origin> origin : origins.entrySet()) {
      Key key = Keys.find(origin.getKey());
      if (key != null && key.appliesTo(values)) {
        copy.origins.put(origin.getKey(), origin.getValue());
      }
    }
    copy.name = name;
    copy.layers = layers;
    copy.addLayer(changes, List.of());
    return copy.buildAlone();
  }

  private Settings buildAlone() {
    for (Key key : Keys.all()) {
      Key.Condition unmet = key.unmetCondition(values);
      if (unmet != null) {
        refuseUnlessSwitchedOff(key, unmet);
        values.put(key.name(), key.defaultValue());
      }
    }
    Settings settings = new Settings(name, values, List.of());
    try {
      MachineRules.check(settings);
    } catch (MachineRules.Violation violation) {
      throw lastAssigned(violation.keys()).refusal(violation.problem());
    }
    return settings;
  }

  /** A later layer may switch off what an earlier one set up, as speculation=none does to swarm. */
  private void refuseUnlessSwitchedOff(Key key, Key.Condition condition) {
    Origin origin = origins.get(key.name());
    Origin switchedOff = origins.get(condition.key());
    if (switchedOff != null) {
      // Whatever depends on this key in turn was switched off at the same moment.
      origins.put(key.name(), switchedOff);
    }
    if (origin != null && (switchedOff == null || switchedOff.layer() <= origin.layer())) {
      String actual = condition.key() + " = " + values.get(condition.key());
      throw origin
          .assignment()
          .refusal(
              key.name()
                  + " has no effect on the machine "
                  + Text.quoted(name)
                  + ", which has "
                  + actual
                  + "; it needs "
                  + condition.describe());
    }
  }

  private Assignment lastAssigned(List<String> keys) {
    Origin last = new Origin(Assignment.option("", ""), 0);
    for (String key : keys) {
      Origin origin = origins.get(key);
      if (origin != null && origin.layer() > last.layer()) {
        last = origin;
      }
    }
    return last.assignment();
  }
}
