package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One core's cache, written for obviousness and sharing no code with the real one. */
final class NaiveCache {
  private static final class Way {
    long line = -1;
    boolean dirty;
    boolean unused;
    long filledAt;
    long usedAt;
    int age;
  }

  final List<NaiveCache> above = new ArrayList<>();

  private final String name;
  private final Settings settings;
  private final NaiveCache below;
  private final Map<String, Long> counts;
  private final int lineSize;
  private final List<List<Way>> sets = new ArrayList<>();
  private final Set<Long> seen = new HashSet<>();
  private final Set<Long> fullyAssociative = new LinkedHashSet<>();
  private long time;

  NaiveCache(String name, Settings settings, NaiveCache below, Map<String, Long> counts) {
    this.name = name;
    this.settings = settings;
    this.below = below;
    this.counts = counts;
    lineSize = CacheShapes.lineSize(settings, name);
    int ways = settings.integer(name + ".ways");
    for (int slot = 0; slot < settings.bytes(name + ".size") / lineSize; slot++) {
      if (slot % ways == 0) {
        sets.add(new ArrayList<>());
      }
      sets.get(slot / ways).add(new Way());
    }
    if (below != null) {
      below.above.add(this);
    }
  }

  /** Returns whether an exclusive cache has handed over dirty data. */
  boolean access(long address, int size, String kind, boolean isWriteBack) {
    boolean dirty = false;
    for (long line = address / lineSize; line * lineSize < address + size; line++) {
      long start = Math.max(address, line * lineSize);
      int part = (int) (Math.min(address + size, (line + 1) * lineSize) - start);
      count("multiblock", start > address ? 1 : 0);
      dirty |= accessLine(start, part, kind, isWriteBack);
    }
    return dirty;
  }

  private boolean accessLine(long address, int size, String kind, boolean isWriteBack) {
    long line = address / lineSize;
    boolean write = kind.equals("write");
    boolean allocates = !write || (settings.flag(name + ".write_allocate") && !is("exclusive"));
    Way way = find(line);
    boolean missed = way == null;
    boolean firstUse = missed || way.unused;
    count("accesses." + kind, 1);
    count("misses." + kind, missed ? 1 : 0);
    classify(line, missed, allocates, 1);
    if (is("exclusive") && !write) {
      return missed ? fetch(line, kind) : drop(way);
    }
    if (!missed) {
      touch(way);
    } else if (allocates) {
      boolean needsNoData = write && size == lineSize && (isWriteBack || nothingBelowMinds());
      way = fill(line, !needsNoData && fetch(line, write ? "read" : kind));
    }
    if (way != null) {
      way.unused = false;
    }
    if (write && way != null && setting("write_policy").equals("write-back")) {
      way.dirty = true;
    } else if (write) {
      sendDown(address, size, isWriteBack);
    }
    boolean triggered =
        switch (setting("prefetcher")) {
          case "next-line" -> true;
          case "on-miss" -> missed;
          case "tagged" -> firstUse;
          default -> false;
        };
    if (triggered && !write && !kind.equals("misc")) {
      prefetch(line + 1, kind);
    }
    return false;
  }

  private void prefetch(long line, String kind) {
    Way way = find(line);
    count("prefetches.requested", 1);
    classify(line, way == null, true, 0);
    if (way != null) {
      touch(way);
    } else {
      count("prefetches.issued", 1);
      fill(line, fetch(line, kind)).unused = true;
    }
  }

  private void classify(long line, boolean missed, boolean allocates, int weight) {
    if (!settings.flag(name + ".classify_misses")) {
      return;
    }
    boolean wouldHit = fullyAssociative.contains(line);
    if (missed) {
      String cause = wouldHit ? "conflict" : seen.add(line) ? "compulsory" : "capacity";
      count("miss_causes." + cause, weight);
    }
    if (wouldHit && !setting("replacement").equals("fifo")) {
      fullyAssociative.remove(line);
    }
    if (wouldHit || allocates) {
      fullyAssociative.add(line);
    }
    if (fullyAssociative.size() > sets.size() * sets.get(0).size()) {
      fullyAssociative.remove(fullyAssociative.iterator().next());
    }
  }

  private boolean fetch(long line, String kind) {
    count("bytes_from", lineSize);
    return below != null && below.access(line * lineSize, lineSize, kind, false);
  }

  private void sendDown(long address, int size, boolean isWriteBack) {
    count("bytes_to", size);
    if (below != null) {
      below.access(address, size, "write", isWriteBack);
    }
  }

  private Way fill(long line, boolean dirty) {
    Way way = victim(sets.get((int) (line % sets.size())));
    long old = way.line;
    boolean oldDirty = drop(way) | (old >= 0 && is("inclusive") && takeFromAbove(old));
    way.line = line;
    way.dirty = dirty;
    touch(way);
    way.filledAt = time;
    way.age = 2;
    if (old >= 0 && below != null && below.is("exclusive") && !below.isHeldAbove(old)) {
      count("bytes_to", lineSize);
      below.fill(old, oldDirty);
    } else if (oldDirty) {
      sendDown(old * lineSize, lineSize, true);
    }
    return way;
  }

  private boolean takeFromAbove(long line) {
    boolean anyDirty = false;
    for (NaiveCache upper : above) {
      Way copy = upper.find(line);
      boolean dirty = upper.takeFromAbove(line) | (copy != null && drop(copy));
      upper.count("bytes_to", dirty ? lineSize : 0);
      anyDirty |= dirty;
    }
    return anyDirty;
  }

  private boolean isHeldAbove(long line) {
    return above.stream().anyMatch(upper -> upper.find(line) != null || upper.isHeldAbove(line));
  }

  private boolean nothingBelowMinds() {
    return below == null || (below.is("neither") && below.nothingBelowMinds());
  }

  private Way victim(List<Way> set) {
    for (Way way : set) {
      if (way.line < 0) {
        return way;
      }
    }
    return switch (setting("replacement")) {
      case "lru" -> set.stream().min(Comparator.comparingLong(way -> way.usedAt)).orElseThrow();
      case "fifo" -> set.stream().min(Comparator.comparingLong(way -> way.filledAt)).orElseThrow();
      case "tree-plru" -> inColderHalf(set);
      default -> firstDistant(set);
    };
  }

  private static Way inColderHalf(List<Way> ways) {
    if (ways.size() == 1) {
      return ways.get(0);
    }
    Way latest = ways.stream().max(Comparator.comparingLong(way -> way.usedAt)).orElseThrow();
    List<Way> left = ways.subList(0, ways.size() / 2);
    return inColderHalf(left.contains(latest) ? ways.subList(left.size(), ways.size()) : left);
  }

  private static Way firstDistant(List<Way> set) {
    while (set.stream().noneMatch(way -> way.age == 3)) {
      set.forEach(way -> way.age++);
    }
    return set.stream().filter(way -> way.age == 3).findFirst().orElseThrow();
  }

  private Way find(long line) {
    List<Way> set = sets.get((int) (line % sets.size()));
    return set.stream().filter(way -> way.line == line).findFirst().orElse(null);
  }

  private void touch(Way way) {
    way.usedAt = ++time;
    way.age = 0;
  }

  private static boolean drop(Way way) {
    boolean dirty = way.dirty;
    way.line = -1;
    way.dirty = false;
    return dirty;
  }

  private boolean is(String inclusion) {
    return !name.startsWith("l1") && setting("inclusion").equals(inclusion);
  }

  private String setting(String key) {
    return settings.choice(name + "." + key);
  }

  private void count(String counter, long amount) {
    if (amount != 0) {
      counts.merge(name + "." + counter, amount, Long::sum);
    }
  }
}
