package io.jspex.internal.hwmodel.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of one machine; immutable. {@code defaults.conf} declares the keys.
 *
 * <p>Every declared key can be read, even one without effect on this machine. Reading an undeclared
 * key, or a key as the wrong type, is a bug and throws {@link IllegalArgumentException}.
 */
public final class Settings {
  private final String name;
  private final Map<String, Object> values;

  private final List<Variant> variants;

  Settings(String name, Map<String, Object> values, List<Variant> variants) {
    this.name = name;
    this.variants = variants;
    this.values = Map.copyOf(values);
  }

  /**
   * Loads a preset or a machine file, and applies the overrides to it.
   *
   * @throws UsageException if that gives no possible machine
   */
  public static Settings load(String machineNameOrFile, Map<String, String> overrides) {
    SettingsBuilder builder = new SettingsBuilder();
    for (MachineFiles.Layer file : MachineFiles.read(machineNameOrFile)) {
      builder.addFile(file);
    }
    List<Assignment> options = new ArrayList<>();
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      options.add(Assignment.option(override.getKey(), override.getValue()));
    }
    builder.addOptions(options);
    return builder.build();
  }

  /** The preset's name, the file's {@code name}, or else the file's name without its extension. */
  public String name() {
    return name;
  }

  /** The configurations that the setting {@code variants} adds. */
  public List<Variant> variants() {
    return variants;
  }

  /** This machine, and each of its variants that is a possible one. */
  public List<Settings> withVariants() {
    List<Settings> all = new ArrayList<>(List.of(this));
    for (Variant variant : variants) {
      if (variant.settings() != null) {
        all.add(variant.settings());
      }
    }
    return all;
  }

  /** A key that is equal for machines which count alike. */
  public Map<String, Object> hardware() {
    Map<String, Object> hardware = new HashMap<>(values);
    hardware.keySet().removeAll(List.of(Variants.KEY, "prefetch.baseline", "prefetch.equal_size"));
    return hardware;
  }

  /** Unchecked. */
  Settings with(Map<String, Object> changes) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.putAll(changes);
    return new Settings(name, changed, List.of());
  }

  boolean isDefault(String key) {
    Key declared = Keys.find(key);
    return declared != null && declared.defaultValue().equals(values.get(key));
  }

  public int integer(String key) {
    return Math.toIntExact(number(key));
  }

  public long number(String key) {
    return value(key, Long.class);
  }

  public long bytes(String key) {
    return number(key);
  }

  /** A positive number, or {@link Integer#MAX_VALUE} for {@code unbounded}. */
  public int limit(String key) {
    return WholeType.UNBOUNDED.equals(values.get(key)) ? Integer.MAX_VALUE : integer(key);
  }

  public double fraction(String key) {
    return value(key, Double.class);
  }

  public boolean flag(String key) {
    return value(key, Boolean.class);
  }

  /** Null where the setting is empty. A relative name starts at the working directory. */
  public @Nullable Path file(String key) {
    String file = value(key, String.class);
    return file.isEmpty() ? null : Path.of(file);
  }

  /** The chosen word, in lower case. */
  public String choice(String key) {
    return value(key, String.class);
  }

  @SuppressWarnings("unchecked") // Every list type parses to strings.
  public List<String> list(String key) {
    return value(key, List.class);
  }

  /**
   * The name and every setting that has an effect on this machine, by full key. Whole numbers and
   * sizes are {@code Long}s. Saved as JSON, this is a machine file.
   */
  public Map<String, Object> effective() {
    Map<String, Object> effective = new LinkedHashMap<>();
    effective.put(Keys.NAME, name);
    for (Key key : Keys.all()) {
      if (key.appliesTo(values)) {
        effective.put(key.name(), value(key.name(), Object.class));
      }
    }
    return Collections.unmodifiableMap(effective);
  }

  private <T> T value(String key, Class<T> type) {
    Object value = values.get(key);
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("no setting " + key + " holds a " + type.getSimpleName());
    }
    return type.cast(value);
  }
}
