package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.replacement.Replacements;
import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** What the caches of one name, such as {@code l2u}, have in common: settings and counters. */
final class CacheLevel {
  /** How a cache relates to those above it. */
  enum Inclusion {
    INCLUSIVE,
    EXCLUSIVE,
    NEITHER
  }

  final String name;
  final int depth;
  final Settings settings;
  final Counters counters;
  final int latency;
  final int ways;
  final int lineSize;
  final boolean readOnly;
  final boolean writeBack;
  final boolean writeAllocate;
  final boolean readAllocate;
  final Inclusion inclusion;
  final Counter bytesFrom;
  final Counter bytesTo;
  final Counter upgrades;
  final Counter multiblock;
  final List<Cache> caches = new ArrayList<>();

  /** Whether a {@link Shadow} has to see every access. */
  final boolean shadowed;

  /** The sum of the miss counters, were they never stopped or reset. */
  long allMisses;

  private final Map<Class<?>, Object> sharedByParts = new HashMap<>();
  private final Counter[] accesses = new Counter[AccessKind.values().length];
  private final Counter[] misses = new Counter[AccessKind.values().length];

  CacheLevel(String name, Settings settings, Counters counters, boolean shadowed) {
    this.name = name;
    this.shadowed = shadowed;
    depth = name.charAt(1) - '0';
    this.settings = settings;
    this.counters = counters;
    readOnly = name.equals("l1i");
    latency = readOnly || settings.flag("zero_latency") ? 0 : settings.integer(name + ".latency");
    ways = settings.integer(name + ".ways");
    lineSize = CacheShapes.lineSize(settings, name);
    writeBack = readOnly || settings.choice(name + ".write_policy").equals("write-back");
    writeAllocate = readOnly || settings.flag(name + ".write_allocate");
    readAllocate = !name.equals("l1d") || settings.flag("l1d.read_allocate");
    inclusion =
        depth == 1
            ? Inclusion.NEITHER
            : Inclusion.valueOf(settings.choice(name + ".inclusion").toUpperCase(Locale.ROOT));
    bytesFrom = counters.counter(name + ".bytes_from");
    bytesTo = counters.counter(name + ".bytes_to");
    upgrades = counters.counter(name + ".upgrades");
    multiblock = counters.counter(name + ".multiblock");
    for (AccessKind kind : AccessKind.values()) {
      // Each site counter widens every site's row, so those that stay at zero are not.
      boolean possible = readOnly == (kind == AccessKind.INSTRUCTION) || name.endsWith("u");
      accesses[kind.index] = counter(name + ".accesses." + kind.label(), possible);
      misses[kind.index] = counter(name + ".misses." + kind.label(), possible);
    }
  }

  private Counter counter(String fullName, boolean bySite) {
    return bySite ? counters.siteCounter(fullName) : counters.counter(fullName);
  }

  /** The tags of a cache of {@code shares} times the configured size. */
  CacheArray newArray(int shares) {
    int sets = Math.toIntExact(settings.bytes(name + ".size") * shares / lineSize / ways);
    long seed = settings.number("seed") + 31L * name.hashCode() + caches.size();
    return new CacheArray(
        sets,
        ways,
        CacheShapes.bufferEntries(settings, name),
        Replacements.create(settings, name, sets, ways, seed));
  }

  /** The one object of a type that the parts of all these caches share. */
  <T> T shared(Class<T> type, Supplier<T> maker) {
    return type.cast(sharedByParts.computeIfAbsent(type, unused -> maker.get()));
  }

  Counter accesses(AccessKind kind) {
    return accesses[kind.index];
  }

  Counter misses(AccessKind kind) {
    return misses[kind.index];
  }
}
