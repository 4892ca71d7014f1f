package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Dinero IV command line, as settings that count what it would count. */
public final class DineroFlags {
  private static final Pattern CACHE_FLAG = Pattern.compile("-l(\\d+)-([iud])([a-z]+)");
  private static final Pattern NUMBER = Pattern.compile("(\\d{1,18})([kmg]?)");
  private static final Set<String> CACHES = Set.of("l1i", "l1d", "l1u", "l2u", "l3u");
  private static final Set<String> PROPERTIES =
      Set.of(
          "size", "bsize", "sbsize", "assoc", "repl", "fetch", "pfdist", "pfabort", "walloc",
          "wback", "ccc");

  private final Map<String, Map<String, String>> caches = new TreeMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private @Nullable TraceFormat format;

  private DineroFlags() {}

  /**
   * Reads the flags.
   *
   * @throws UsageException naming any flag or value that is not supported
   */
  public static DineroFlags parse(String commandLine) {
    DineroFlags flags = new DineroFlags();
    Deque<String> words = new ArrayDeque<>(List.of(commandLine.strip().split("[\\h\\v]+", -1)));
    words.remove("");
    while (!words.isEmpty()) {
      flags.read(words.remove(), words);
    }
    flags.describeMachine();
    return flags;
  }

  /** Overrides for the default machine. */
  public Map<String, String> settings() {
    return settings;
  }

  /** What {@code -informat} said. */
  public @Nullable TraceFormat format() {
    return format;
  }

  public RecordCounts counts() {
    return new RecordCounts(
        counts.getOrDefault("-skipcount", 0L),
        counts.getOrDefault("-maxcount", 0L),
        counts.getOrDefault("-flushcount", 0L));
  }

  private void read(String flag, Deque<String> rest) {
    switch (flag) {
      case "-stat-idcombine" -> {}
      case "-skipcount", "-maxcount", "-flushcount" ->
          counts.put(flag, number(flag, valueOf(flag, rest)));
      case "-informat" ->
          format =
              choose(
                  flag, valueOf(flag, rest), Map.of("d", TraceFormat.DIN, "D", TraceFormat.XDIN));
      default -> readCacheFlag(flag, rest);
    }
  }

  private void readCacheFlag(String flag, Deque<String> rest) {
    Matcher parts = CACHE_FLAG.matcher(flag);
    if (!parts.matches() || !PROPERTIES.contains(parts.group(3))) {
      throw refusal(flag + " is not supported");
    }
    String cache = "l" + parts.group(1) + parts.group(2);
    if (!CACHES.contains(cache)) {
      throw refusal(flag + " is not supported: levels are 1 to 3, and only the first can be split");
    }
    String property = parts.group(3);
    if (cache.equals("l1i") && property.startsWith("w")) {
      throw refusal(flag + " is not supported: an instruction cache is never written");
    }
    caches
        .computeIfAbsent(cache, unused -> new HashMap<>())
        .put(property, property.equals("ccc") ? "" : valueOf(flag, rest));
  }

  private void describeMachine() {
    boolean unified = caches.containsKey("l1u");
    boolean split = caches.containsKey("l1i");
    int levels = caches.containsKey("l3u") ? 3 : caches.containsKey("l2u") ? 2 : 1;
    if (unified && (split || caches.containsKey("l1d"))) {
      throw refusal("-l1-usize cannot be combined with -l1-i or -l1-d flags");
    }
    if (!unified && !caches.containsKey("l1d")) {
      throw refusal(split ? "-l1-dsize is missing" : "-l1-usize or -l1-dsize is missing");
    }
    if (!unified && !split && levels > 1) {
      throw refusal("-l1-isize is missing: fetching straight from level 2 is not supported");
    }
    if (levels == 3 && !caches.containsKey("l2u")) {
      throw refusal("-l2-usize is missing");
    }
    settings.put("name", "dinero");
    settings.put("cores", "1");
    settings.put("levels", Integer.toString(levels));
    settings.put("l1", unified ? "unified" : split ? "split" : "data");
    settings.put("flush_at_end", "true");
    caches.forEach((name, given) -> new CacheFlags(name, given).describe());
  }

  /** The flags of one cache. */
  private final class CacheFlags {
    private final String cache;
    private final Map<String, String> given;

    CacheFlags(String cache, Map<String, String> given) {
      this.cache = cache;
      this.given = given;
    }

    void describe() {
      long size = positive("size", null);
      long lineSize = positive("bsize", null);
      if (positive("sbsize", Long.toString(lineSize)) != lineSize) {
        throw refusal(flag("sbsize") + " is not supported: lines have no sub-blocks");
      }
      if (number(flag("pfabort"), given.getOrDefault("pfabort", "0")) != 0) {
        throw refusal(flag("pfabort") + " is not supported");
      }
      if ("r".equals(given.get("repl"))) {
        throw refusal(
            flag("repl")
                + " r is not supported, because Dinero's draws cannot be repeated; --set "
                + cache
                + ".replacement=random uses jspex's own");
      }
      set("size", size);
      set("line_size", lineSize);
      set("ways", positive("assoc", "1"));
      set("replacement", choice("repl", "l", Map.of("l", "lru", "f", "fifo")));
      set("classify_misses", given.containsKey("ccc"));
      Map<String, String> prefetchers =
          Map.of("d", "none", "a", "next-line", "m", "on-miss", "t", "tagged");
      set("prefetcher", choice("fetch", "d", prefetchers));
      set("prefetch_distance", positive("pfdist", "1"));
      if (!cache.equals("l1i")) {
        set("write_allocate", choice("walloc", "a", Map.of("a", "true", "n", "false")));
        set("write_policy", choice("wback", "a", Map.of("a", "write-back", "n", "write-through")));
      }
      if (!cache.startsWith("l1")) {
        set("inclusion", "neither");
      }
    }

    private long positive(String property, @Nullable String fallback) {
      String text = given.getOrDefault(property, fallback);
      if (text == null) {
        throw refusal(flag(property) + " is missing");
      }
      long number = number(flag(property), text);
      if (number == 0) {
        throw refusal(flag(property) + " cannot be 0");
      }
      return number;
    }

    private String choice(String property, String fallback, Map<String, String> meanings) {
      return choose(flag(property), given.getOrDefault(property, fallback), meanings);
    }

    private String flag(String property) {
      return "-" + cache.substring(0, 2) + "-" + cache.charAt(2) + property;
    }

    private void set(String key, Object value) {
      settings.put(cache + "." + key, value.toString());
    }
  }

  private static String valueOf(String flag, Deque<String> rest) {
    if (rest.isEmpty()) {
      throw refusal(flag + " needs a value");
    }
    return rest.remove();
  }

  private static <T> T choose(String flag, String value, Map<String, T> meanings) {
    T meaning = meanings.get(value);
    if (meaning == null) {
      String choices = String.join(", ", new TreeMap<>(meanings).keySet());
      throw refusal(flag + " " + value + " is not supported; the choices are " + choices);
    }
    return meaning;
  }

  private static long number(String flag, String text) {
    Matcher parts = NUMBER.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw refusal(flag + " takes a whole number, which may end in k, m or g, not '" + text + "'");
    }
    long number = Long.parseLong(parts.group(1));
    int shift = parts.group(2).isEmpty() ? 0 : 10 * ("kmg".indexOf(parts.group(2)) + 1);
    if (Long.numberOfLeadingZeros(number) <= shift) {
      throw refusal(flag + " " + text + " is too large");
    }
    return number << shift;
  }

  private static UsageException refusal(String problem) {
    return new UsageException("--dinero: " + problem);
  }
}
