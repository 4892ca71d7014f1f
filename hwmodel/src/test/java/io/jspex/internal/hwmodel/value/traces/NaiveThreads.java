package io.jspex.internal.hwmodel.value.traces;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.value.traces.Program.Executed;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Trace speculation over a whole path that is known in advance. The leader has registers and a
 * cache that hold its own values, right or wrong, and memory remembers when each store was
 * performed. Only accesses stall, in a direct-mapped L1.
 */
final class NaiveThreads {
  static final String MACHINE =
      "levels=1 l1=data line_size=16 l1d.size=64 l1d.ways=1 branch.penalty=0 tsma.table_entries=64 tsma.table_ways=64 ";

  private record Register(int frame, int local) {}

  private record Outcome(long end, boolean loops, Map<Integer, Integer> outputs) {}

  private record Trained(long start, Outcome outcome, long time) {}

  private record Store(long element, int value, long time) {}

  final Map<String, Long> counts = new TreeMap<>();

  private final Settings settings;
  private final List<Executed> path;
  private final int[] stalls;
  private final Map<Register, Integer> truth = new HashMap<>();
  private final Map<Register, Integer> leaders = new HashMap<>();
  private final Map<Long, Integer> speculative = new HashMap<>();
  private final List<Store> stores = new ArrayList<>();
  private final List<Trained> instances = new ArrayList<>();
  private final List<Long> departures = new ArrayList<>();
  private final Map<Long, Integer> verifiedIn = new HashMap<>();
  private final Set<Long> trailerIssues = new HashSet<>();
  private final List<long[]> trailerMisses = new ArrayList<>();
  private final List<Integer> failures = new ArrayList<>();

  private long leader;
  private long verifier;
  private long recovered;
  private boolean wrongEnd;

  // Of the latest launch since a recovery: the step after its trace, when that ended, and its N.
  private int resumed = -1;
  private long ended;
  private int window;
  private long idle;

  NaiveThreads(Settings settings, List<Executed> path) {
    this.settings = settings;
    this.path = path;
    stalls = new int[path.size()];
    Map<Long, Long> cache = new HashMap<>();
    for (int i = 0; i < path.size(); i++) {
      long line = path.get(i).element() / 16;
      if (path.get(i).code().accesses() && !Objects.equals(cache.put(line % 4, line), line)) {
        stalls[i] = settings.integer("memory.latency");
      }
    }
    for (int i = 0; i < path.size(); ) {
      int length = i > 0 && path.get(i - 1).isBackward() ? trace(i) : 0;
      if (length == 0) {
        execute(i);
      }
      i += Math.max(1, length);
    }
    counts.put("cycles", verifier);
  }

  private void count(String name, long amount) {
    counts.merge("tsma." + name, amount, Long::sum);
  }

  private int trace(int first) {
    int length = 0;
    for (int i = first; i - first <= settings.integer("tsma.max_length"); i++) {
      length = path.get(i).code().depth() == 0 ? i - first : length;
      if (path.get(i).code().leaves() || (i > first && path.get(i - 1).isBackward())) {
        break;
      }
    }
    Map<Integer, Integer> outputs = new TreeMap<>();
    path.subList(first, first + length).stream()
        .filter(step -> step.code().writesLocal())
        .forEach(step -> outputs.put(step.code().operand(), step.value()));
    boolean loops = length > 0 && path.get(first + length - 1).isBackward();
    Outcome actual = new Outcome(path.get(first + length).address(), loops, outputs);
    Outcome guess = predict(path.get(first).address());
    count("starts", 1);
    boolean overrunning = resumed >= 0 && (first - resumed < window || idle > leader);
    boolean held = settings.choice("tsma.launch_after").equals("empty") && verifier > leader;
    if (guess == null || overrunning || held || wrongEnd || leader < recovered) {
      count(guess == null ? "unlaunched.unpredicted" : "unlaunched.busy", 1);
      IntStream.range(first, first + length).forEach(this::execute);
    } else {
      launch(first, length, guess);
      wrongEnd = guess.end != actual.end || guess.loops != actual.loops;
    }
    if (length >= settings.integer("tsma.min_length")) {
      instances.add(new Trained(path.get(first).address(), actual, verifier));
    }
    return length;
  }

  private Outcome predict(long start) {
    List<Trained> all = instances.stream().filter(each -> each.start == start).toList();
    List<Outcome> seen =
        all.stream().filter(each -> each.time <= leader).map(Trained::outcome).toList();
    int ahead = 1 + (settings.flag("tsma.counts_unverified") ? all.size() - seen.size() : 0);
    seen = seen.subList(Math.max(0, seen.size() - settings.integer("tsma.instances")), seen.size());
    if (seen.size() < 2) {
      return null;
    }
    Outcome newest = seen.get(seen.size() - 1);
    int match = seen.subList(0, seen.size() - 1).lastIndexOf(newest);
    if (match >= 0 && !settings.choice("tsma.predictor").equals("stride")) {
      List<Outcome> cycle = seen.subList(match + 1, seen.size());
      return cycle.get((ahead - 1) % cycle.size());
    }
    Map<Integer, Integer> before = seen.get(seen.size() - 2).outputs;
    Map<Integer, Integer> next = new TreeMap<>(newest.outputs);
    next.replaceAll((local, value) -> value + ahead * (value - before.getOrDefault(local, value)));
    return settings.choice("tsma.predictor").equals("context")
        ? null
        : new Outcome(newest.end, newest.loops, next);
  }

  private void launch(int first, int length, Outcome guess) {
    count("launches", 1);
    count("skipped", length);
    long time = enter(leader + 1, 0);
    trailerMisses.clear();
    for (int i = first; i < first + length; i++) {
      Executed step = path.get(i);
      if (settings.integer("tsma.shared_width") == 1) {
        trailerIssues.add(time + 1);
      }
      time += 1 + stalls[i];
      if (stalls[i] > 0) {
        trailerMisses.add(new long[] {step.element() / 16, time});
      }
      if (step.code().opcode() == Program.IASTORE) {
        stores.add(new Store(step.element(), step.value(), time));
      } else if (step.code().writesLocal()) {
        truth.put(registerOf(step), step.value());
      }
    }
    guess.outputs.forEach(
        (local, value) -> {
          leaders.put(new Register(path.get(first).frame(), local), value);
          leader = nextIssue(leader);
        });
    verifier = time;
    verifiedIn.put(time, Integer.MAX_VALUE);
    resumed = first + length;
    ended = time;
    idle = time;
    int mean = (int) failures.stream().mapToInt(Integer::intValue).average().orElse(0);
    window = settings.flag("tsma.overrun") ? mean + settings.integer("tsma.overrun_margin") : 0;
    count("overrun_entries", window);
  }

  private static Register registerOf(Executed step) {
    return new Register(step.frame(), step.code().operand());
  }

  private long nextIssue(long after) {
    return trailerIssues.contains(after + 1) ? nextIssue(after + 1) : after + 1;
  }

  /** Puts an entry into the buffer, and returns when it is verified. */
  private long enter(long done, int blocked) {
    leader = done;
    while (departures.stream().filter(time -> time > leader).count()
        >= settings.integer("tsma.buffer_entries")) {
      leader++;
      count("full_cycles", 1);
    }
    verifier = Math.max(verifier, leader);
    while (verifiedIn.getOrDefault(verifier, 0) >= settings.integer("tsma.verify_width")) {
      verifier++;
    }
    verifier += blocked;
    verifiedIn.merge(verifier, 1, Integer::sum);
    departures.removeIf(time -> time <= leader);
    departures.add(verifier);
    return verifier;
  }

  private void execute(int index) {
    Executed step = path.get(index);
    boolean writes = step.code().opcode() == Program.IASTORE;
    long issued = nextIssue(step.code().accesses() ? Math.max(leader, recovered) : leader);
    if (wrongEnd
        || (step.code().readsLocal()
            && !Objects.equals(leaders.get(registerOf(step)), truth.get(registerOf(step))))
        || (step.code().opcode() == Program.IALOAD
            && read(step.element(), issued) != step.value())) {
      recover(index, issued);
      execute(index);
      return;
    }
    long done = issued + stalls[index];
    boolean ownLine =
        speculative.containsKey(step.element())
            || (writes && speculative.containsKey(step.element() ^ 4));
    if (step.code().accesses() && ownLine) {
      done = issued;
    } else if (step.code().accesses()) {
      done = awaitTrailer(step.element() / 16, done);
    }
    long verified = enter(done, ownLine || writes ? stalls[index] : 0);
    idle = resumed >= 0 && index - resumed < window ? verified : idle;
    if (writes) {
      long size = settings.bytes("tsma.l1_size");
      speculative
          .keySet()
          .removeIf(
              other ->
                  other / 8 != step.element() / 8 && other % size / 8 == step.element() % size / 8);
      speculative.put(step.element(), step.value());
      stores.add(new Store(step.element(), step.value(), verified));
    } else if (step.code().writesLocal()) {
      truth.put(registerOf(step), step.value());
      leaders.put(registerOf(step), step.value());
    }
  }

  private long awaitTrailer(long line, long done) {
    for (long[] miss : trailerMisses) {
      if (miss[0] == line && miss[1] > done) {
        miss[1] = Math.min(miss[1], done + settings.integer("memory.latency"));
        return miss[1];
      }
    }
    return done;
  }

  private int read(long element, long time) {
    int value = 0;
    for (Store store : stores) {
      value = store.element == element && store.time < time ? store.value : value;
    }
    return speculative.getOrDefault(element, value);
  }

  private void recover(int index, long issued) {
    count("misspeculations", 1);
    recovered = enter(issued, 0);
    boolean partial = resumed >= 0 && index - resumed < window;
    count(partial ? "synchronisations.partial" : "synchronisations.total", 1);
    leader = recovered + (partial ? 0 : settings.integer("tsma.refill_cycles"));
    if (partial
        && settings.integer("tsma.shared_width") == 2
        && path.subList(resumed, index).stream().noneMatch(step -> step.code().accesses())) {
      leader = Math.min(leader, ended + index - resumed);
    }
    if (resumed >= 0) {
      failures.add(Math.min(index - resumed, settings.integer("tsma.buffer_entries")));
    }
    resumed = -1;
    wrongEnd = false;
    verifiedIn.put(recovered, Integer.MAX_VALUE);
    List.of(departures, trailerIssues, trailerMisses).forEach(Collection::clear);
    speculative.clear();
    leaders.clear();
    leaders.putAll(truth);
  }
}
