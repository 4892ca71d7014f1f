package io.jspex.internal.hwmodel.value.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The paper's two tables as sets of links between words, on a blocking core with one LRU cache. */
final class NaiveCorrelation {
  private static final int LINE_WORDS = 4;
  private static final int SETS = 4;
  private static final int WAYS = 2;
  private static final int LATENCY = 20;

  final Map<String, Long> counts = new TreeMap<>();
  long now;

  private final Settings settings;
  private final int[] memory;

  /** Least recently used first. */
  private final List<Integer> lines = new ArrayList<>();

  private final Map<Integer, Long> arrivals = new LinkedHashMap<>();

  /** The words that have arrived, oldest first; and those of them that the limit has kept. */
  private final Set<Integer> present = new LinkedHashSet<>();

  private final Set<Integer> kept = new LinkedHashSet<>();
  private final Map<Integer, Set<Integer>> donors = new HashMap<>();

  NaiveCorrelation(Settings settings, int words) {
    this.settings = settings;
    memory = new int[words];
  }

  private void count(String name) {
    counts.merge("acs." + name, 1L, Long::sum);
  }

  private static int setOf(int word) {
    return word / LINE_WORDS % SETS;
  }

  private static List<Integer> wordsOf(int line) {
    return IntStream.range(line * LINE_WORDS, (line + 1) * LINE_WORDS).boxed().toList();
  }

  private List<Integer> keptLike(int word) {
    boolean anySet = settings.choice("acs.linking").equals("value");
    return kept.stream()
        .filter(other -> memory[other] == memory[word] && (anySet || setOf(other) == setOf(word)))
        .toList();
  }

  private void link(int word) {
    present.add(word);
    kept.add(word);
    if (keptLike(word).size() > settings.limit("acs.links")) {
      kept.remove(keptLike(word).get(0));
    }
  }

  private void unlink(int word) {
    present.remove(word);
    kept.remove(word);
    donors.values().removeIf(list -> list.remove(word) && list.isEmpty());
  }

  private void beginInstruction() {
    now++;
    for (int line : List.copyOf(arrivals.keySet())) {
      if (arrivals.get(line) <= now) {
        arrivals.remove(line);
        wordsOf(line).forEach(donors::remove);
        wordsOf(line).forEach(this::link);
      }
    }
  }

  /** Returns when the line's data is there. */
  private long request(int line) {
    if (!lines.remove((Integer) line)) {
      List<Integer> set = lines.stream().filter(other -> other % SETS == line % SETS).toList();
      if (set.size() == WAYS) {
        evict(set.get(0));
      }
      arrivals.put(line, now + LATENCY);
    }
    lines.add(line);
    return arrivals.getOrDefault(line, now);
  }

  private void evict(Integer line) {
    lines.remove(line);
    arrivals.remove(line);
    for (int word : wordsOf(line)) {
      Set<Integer> linked = new HashSet<>(keptLike(word));
      wordsOf(line).forEach(linked::remove);
      if (!linked.isEmpty()
          && (settings.choice("acs.links_serve").equals("any") ? present : kept).contains(word)) {
        donors.put(word, linked);
      }
    }
    wordsOf(line).forEach(this::unlink);
  }

  void store(int word, int value) {
    beginInstruction();
    now = request(word / LINE_WORDS);
    donors.remove(word);
    boolean relinks = present.contains(word) && memory[word] != value;
    memory[word] = value;
    if (relinks) {
      unlink(word);
      link(word);
    }
  }

  long load(int word, int words) {
    beginInstruction();
    int line = word / LINE_WORDS;
    String place = arrivals.containsKey(line) ? "partial" : lines.contains(line) ? "l1d" : "memory";
    List<Integer> wanted = IntStream.range(word, word + words).boxed().toList();
    if (wanted.stream().allMatch(donors::containsKey)) {
      wanted.forEach(
          each -> assertThat(donors.get(each)).allMatch(donor -> memory[donor] == memory[each]));
      count("served." + place);
      if (wanted.stream()
          .allMatch(
              each -> donors.get(each).stream().anyMatch(donor -> setOf(donor) == setOf(each)))) {
        count(place.equals("partial") ? "same_set.partial" : "same_set.misses");
      }
      if (wanted.stream().allMatch(each -> memory[each] == 0)) {
        count("zeros");
      }
      if (settings.choice("acs.policy").equals("with_l2")) {
        request(line);
      }
      now++;
    } else {
      count("loads." + place);
      if (place.equals("memory") && wanted.stream().noneMatch(each -> keptLike(each).isEmpty())) {
        count("unlinked");
      }
      now = request(line);
    }
    return memory[word] | (words == 2 ? (long) memory[word + 1] << 32 : 0);
  }
}
