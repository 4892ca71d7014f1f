package io.jspex.internal.hwmodel.settings;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the setting {@code variants}. */
public final class Variants {
  public static final String KEY = "variants";

  private static final List<String> BUILT_IN = List.of("prefetchers", "l2-prefetchers");
  private static final int MOST = 64;
  private static final int MAX_BYTES = 1 << 20;

  /** Starts of the keys that decide what the run is, and so are the same for all who watch it. */
  private static final List<String> OF_THE_RUN =
      List.of(
          KEY,
          Keys.NAME,
          "speculation",
          "cores",
          "seed",
          "report",
          "sources",
          "plugin.path",
          "layout.",
          "mark.",
          "observe.",
          "sampling.",
          "trace.",
          "profile.",
          "branch.save_profile");

  private Variants() {}

  /** The file that the setting names, if it is neither a built-in set nor a list of values. */
  public static @Nullable Path file(Settings settings) {
    String text = settings.choice(KEY);
    return text.isEmpty() || isBuiltIn(text) || isInline(text) ? null : Path.of(text);
  }

  private static boolean isBuiltIn(String text) {
    return BUILT_IN.contains(text.toLowerCase(Locale.ROOT));
  }

  private static boolean isInline(String text) {
    return text.indexOf('=') >= 0 && !new File(text).isFile();
  }

  /**
   * {@code setting} gave the key its value; {@code machine} has made the settings that it changes.
   */
  static List<Variant> read(Assignment setting, SettingsBuilder machine) {
    String text = setting.text();
    Map<String, List<Assignment>> blocks;
    if (isBuiltIn(text)) {
      String name = text.toLowerCase(Locale.ROOT);
      blocks = blocksOf(HoconReader.read(Presets.text("variants/" + name), ""));
    } else {
      blocks = isInline(text) ? combinations(setting) : blocksOf(readFile(setting));
    }
    if (blocks.isEmpty() || blocks.size() > MOST) {
      throw tooFewOrMany(setting, blocks.size());
    }
    List<Variant> variants = new ArrayList<>();
    for (Map.Entry<String, List<Assignment>> block : blocks.entrySet()) {
      Map<String, String> changes = new TreeMap<>();
      for (Assignment change : block.getValue()) {
        checkMayVary(change);
        changes.put(change.key(), change.text());
      }
      try {
        variants.add(new Variant(block.getKey(), changes, machine.buildWith(block.getValue()), ""));
      } catch (UsageException e) {
        if (!isBuiltIn(text)) {
          throw new UsageException(
              e.getMessage() + " (in the variant " + Text.quoted(block.getKey()) + ")", e);
        }
        variants.add(new Variant(block.getKey(), changes, null, String.valueOf(e.getMessage())));
      }
    }
    return variants;
  }

  private static UsageException tooFewOrMany(Assignment setting, long count) {
    return setting.refusal(
        Text.quoted(setting.text()) + " has " + count + " variants; there may be 1 to " + MOST);
  }

  private static void checkMayVary(Assignment change) {
    for (String start : OF_THE_RUN) {
      if (start.endsWith(".") ? change.key().startsWith(start) : change.key().equals(start)) {
        throw change.refusal(
            change.key() + " belongs to the run, so a variant cannot change it; a sweep can");
      }
    }
  }

  private static List<Assignment> readFile(Assignment setting) {
    // Unlike a Path, a File takes any text.
    if (!new File(setting.text()).exists()) {
      throw setting.refusal(
          "variants cannot be "
              + Text.quoted(setting.text())
              + ": it is no file, no list like KEY=A|B, and neither "
              + String.join(" nor ", BUILT_IN));
    }
    Path file = Path.of(setting.text());
    try {
      return HoconReader.read(TextFile.read(file, MAX_BYTES), file.toString());
    } catch (IOException e) {
      throw setting.refusal("cannot read the variants in " + file + ": " + Text.reason(e));
    }
  }

  /** The first word of each key names a variant. */
  private static Map<String, List<Assignment>> blocksOf(List<Assignment> assignments) {
    Map<String, List<Assignment>> blocks = new LinkedHashMap<>();
    for (Assignment entry : assignments) {
      int dot = entry.key().indexOf('.');
      if (dot < 0 || Keys.find(entry.key()) != null) {
        throw entry.refusal(
            entry.key() + " is in no variant; write NAME { " + entry.key() + " = ... }");
      }
      String name = entry.key().substring(0, dot);
      blocks.putIfAbsent(name, new ArrayList<>());
      Objects.requireNonNull(blocks.get(name))
          .add(
              new Assignment(
                  entry.key().substring(dot + 1),
                  entry.text(),
                  entry.source(),
                  entry.line(),
                  List.of()));
    }
    return blocks;
  }

  private static Map<String, List<Assignment>> combinations(Assignment setting) {
    Map<String, List<Assignment>> blocks = Map.of("", List.of());
    // In two steps, since one pattern would take time that is quadratic in a run of spaces.
    String tight = setting.text().replaceAll("\\s+", " ").replaceAll(" ?([=|]) ?", "$1");
    for (String list : tight.split("[\\s;]+", -1)) {
      int equals = list.indexOf('=');
      if (list.isEmpty()) {
        continue;
      } else if (equals <= 0) {
        throw setting.refusal("variants has " + Text.quoted(list) + " where KEY=A|B should be");
      }
      String key = list.substring(0, equals).toLowerCase(Locale.ROOT);
      String[] values = list.substring(equals + 1).split("\\|", -1);
      if ((long) blocks.size() * values.length > MOST) {
        throw tooFewOrMany(setting, (long) blocks.size() * values.length);
      }
      Map<String, List<Assignment>> longer = new LinkedHashMap<>();
      for (Map.Entry<String, List<Assignment>> block : blocks.entrySet()) {
        for (Assignment earlier : block.getValue()) {
          if (earlier.key().equals(key)) {
            throw setting.refusal("variants has " + key + " twice; write " + key + "=A|B");
          }
        }
        for (String value : values) {
          List<Assignment> changes = new ArrayList<>(block.getValue());
          changes.add(new Assignment(key, value, setting.source(), setting.line(), List.of()));
          longer.put((block.getKey() + " " + key + "=" + value).strip(), changes);
        }
      }
      blocks = longer;
    }
    return blocks;
  }
}
