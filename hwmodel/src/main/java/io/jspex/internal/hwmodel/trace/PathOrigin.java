package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decided which wrong paths a run executed.
 *
 * @param others all but the depth, as text; empty at depth 0
 */
public record PathOrigin(int depth, Map<String, String> others) {
  static final String DEPTH = "wrongpath.depth";
  static final PathOrigin NO_PATHS = new PathOrigin(0, Map.of());

  private static final String PROFILE = "branch.profile";
  private static final List<String> SHAPE_PATHS =
      List.of(
          "branch.predictor",
          "branch.entries",
          "branch.history_bits",
          "branch.history_registers",
          "wrongpath.returns",
          "wrongpath.switches",
          "wrongpath.out_of_bounds",
          "wrongpath.places_objects");

  static PathOrigin of(Settings settings) {
    int depth = settings.integer(DEPTH);
    if (depth == 0) {
      return NO_PATHS;
    }
    List<String> keys = new ArrayList<>(SHAPE_PATHS);
    keys.add(PROFILE);
    if (settings.file("plugin.path") != null) {
      keys.add("plugin.parameter");
    }
    Map<String, String> others = new LinkedHashMap<>();
    for (String key : keys) {
      if (settings.effective().containsKey(key)) {
        others.put(key, valueOf(settings, key));
      }
    }
    return new PathOrigin(depth, others);
  }

  /** Takes the entries of {@link #entries}; null if they hold no possible depth. */
  static @Nullable PathOrigin parse(Map<String, String> entries) {
    Map<String, String> others = new LinkedHashMap<>(entries);
    String depth = others.remove(DEPTH);
    return depth != null && depth.matches("\\d{1,9}")
        ? new PathOrigin(Integer.parseInt(depth), others)
        : null;
  }

  Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put(DEPTH, Integer.toString(depth));
    entries.putAll(others);
    return entries;
  }

  /** Why a variant cannot use the wrong paths of its machine's run, or null. */
  public static @Nullable String misfitOfVariant(Settings machine, Settings variant) {
    int depth = variant.integer(DEPTH);
    PathOrigin run = of(machine);
    if (depth != 0 && depth != run.depth) {
      return "it has " + DEPTH + " = " + depth + ", and the run " + run.depth;
    }
    String difference = depth == 0 ? null : run.differenceFrom(variant);
    return difference == null ? null : "the run's wrong paths were executed with " + difference;
  }

  /** The first setting in which a machine differs, as a clause; null if there is none. */
  @Nullable String differenceFrom(Settings settings) {
    for (Map.Entry<String, String> recorded : others.entrySet()) {
      String own = valueOf(settings, recorded.getKey());
      if (!own.equals(recorded.getValue())) {
        return Text.printable(recorded.getKey() + " = " + recorded.getValue())
            + ", and the machine has "
            + own;
      }
    }
    return null;
  }

  /** A profile goes by its contents, since it may have been moved or rewritten. */
  private static String valueOf(Settings settings, String key) {
    if (!key.equals(PROFILE)) {
      return String.valueOf(settings.effective().getOrDefault(key, "none"));
    }
    Path profile = settings.file(PROFILE);
    if (profile == null) {
      return "none";
    }
    CRC32 checksum = new CRC32();
    try {
      checksum.update(Files.readAllBytes(profile));
    } catch (IOException e) {
      throw new UsageException("cannot read branch.profile " + profile + ": " + Text.reason(e), e);
    }
    return "a file of checksum " + Long.toHexString(checksum.getValue());
  }
}
