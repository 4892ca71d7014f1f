package io.jspex.internal.hwmodel.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One fully associative LRU set with a buffer beside it, as lists with the newest line first. */
final class NaiveWrongPaths {
  /** A cached line, and the number of the wrong miss that fetched it, until it is used. */
  private static final class Line {
    final int number;
    int wrongMiss = -1;
    String origin = "victim";

    Line(int number) {
      this.number = number;
    }
  }

  final Set<Integer> usedMisses = new HashSet<>();

  /** For each line that is absent because a wrong miss took its place, that miss. */
  final Map<Integer, Integer> displacedBy = new HashMap<>();

  int wrongMisses;
  int fetches;

  private final List<Line> cache = new ArrayList<>();
  private final List<Line> beside = new ArrayList<>();
  private final int ways;
  private final String buffer;
  private final int entries;
  private final boolean evictsFirst;

  NaiveWrongPaths(int ways, String buffer, int entries, boolean evictsFirst) {
    this.ways = ways;
    this.buffer = buffer;
    this.entries = entries;
    this.evictsFirst = evictsFirst;
  }

  /** A load, which is known to be wrong if it is; returns whether it missed. */
  boolean load(int number, boolean wrong) {
    Line line = take(cache, number);
    boolean inCache = line != null;
    line = inCache ? line : take(beside, number);
    boolean missed = line == null;
    if (missed) {
      line = fetch(number, wrong ? "wrong" : "victim");
      line.wrongMiss = wrong ? wrongMisses++ : -1;
    }
    if (!wrong && line.wrongMiss >= 0) {
      usedMisses.add(line.wrongMiss);
      line.wrongMiss = -1;
    }
    if (wrong && !inCache && buffer.equals("wrong-execution")) {
      putBeside(line, line.wrongMiss);
      return missed;
    }
    boolean prefetches =
        buffer.equals("next-line")
            || (buffer.equals("wrong-execution") && line.origin.equals("wrong"));
    if (cache.size() == ways) {
      evict(line.wrongMiss);
    }
    cache.add(0, line);
    if (prefetches && !wrong && !inCache && !has(cache, number + 1) && !has(beside, number + 1)) {
      putBeside(fetch(number + 1, "prefetch"), -1);
    }
    return missed;
  }

  private Line fetch(int number, String origin) {
    fetches++;
    displacedBy.remove(number);
    Line line = new Line(number);
    line.origin = origin;
    return line;
  }

  private void evict(int wrongMiss) {
    Line victim = cache.get(ways - 1);
    for (Line line : cache) {
      victim = evictsFirst && line.wrongMiss >= 0 ? line : victim;
    }
    cache.remove(victim);
    victim.origin = "victim";
    if (buffer.equals("victim") || buffer.equals("wrong-execution")) {
      putBeside(victim, wrongMiss);
    } else {
      displacedBy.put(victim.number, wrongMiss);
    }
  }

  private void putBeside(Line line, int wrongMiss) {
    beside.add(0, line);
    if (beside.size() > entries) {
      displacedBy.put(beside.remove(entries).number, wrongMiss);
    }
  }

  private static boolean has(List<Line> lines, int number) {
    return lines.stream().anyMatch(line -> line.number == number);
  }

  private static Line take(List<Line> lines, int number) {
    Line found = lines.stream().filter(line -> line.number == number).findAny().orElse(null);
    lines.remove(found);
    return found;
  }
}
