package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.RandomProgram.Step;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The thesis's machine, written for plainness: every cycle is simulated, and nothing is cached. */
final class NaiveFetch {
  private static final List<String> KINDS = List.of("demand", "next_line", "target");

  /** An instruction of the stream, with what it names at decode and the stall after it. */
  private record Item(long address, List<Long> names, int dataStall, boolean branches) {}

  private record Suggestion(long address, long due) {}

  private static final class Transfer {
    long address;
    String kind = "";
    boolean second;
    boolean used;

    /** Empty until it is sent; then the cycle in which each segment arrives. */
    final Map<Long, Long> arrivals = new LinkedHashMap<>();
  }

  private final Map<String, Long> counts = new TreeMap<>();
  private final Settings settings;
  private final String algorithm;
  private final int lineSize;
  private final int refill;

  // Each is in order of recency, the latest last.
  private final List<Long> cache = new ArrayList<>();
  private final List<Long> shadow = new ArrayList<>();
  private final List<Long> table = new ArrayList<>();

  private final Map<Long, Long> successors = new HashMap<>();
  private final Map<Long, Transfer> fills = new HashMap<>();
  private final List<Transfer> buffer = new ArrayList<>();
  private final List<Suggestion> targets = new ArrayList<>();
  private Item executed = new Item(-8, List.of(), 0, false);
  private long cycle;
  private long askedLine = -1;
  private long executedLine = -1;
  private long nextLine = -1;
  private boolean nextLineIsNew;
  private boolean blocked;
  private String waitingFor = "";

  private NaiveFetch(Settings settings) {
    this.settings = settings;
    algorithm = settings.choice("fetch.prefetch");
    lineSize = settings.integer("line_size");
    refill = Math.min(lineSize, settings.integer("fetch.refill"));
  }

  static Map<String, Long> run(Settings settings, RandomProgram program) {
    NaiveFetch machine = new NaiveFetch(settings);
    machine.simulate(machine.itemsOf(program.steps));
    return machine.counts;
  }

  private List<Item> itemsOf(List<Step> steps) {
    String instruction = settings.choice("fetch.prefetch_instruction");
    Map<Long, Long> callees = new HashMap<>();
    Set<String> outcomes = new HashSet<>();
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (i > 0 && steps.get(i - 1).opcode() == RandomProgram.INVOKESTATIC && step.place() == 0) {
        callees.put(steps.get(i - 1).address(), step.address());
      }
      List<Long> names = new ArrayList<>();
      if (!instruction.equals("none") && step.startsBlock()) {
        Step last = step;
        while (!RandomProgram.isControl(last.opcode())
            && !step.method().joins()[last.place() + 1]) {
          last = new Step(step.method(), last.place() + 1, false);
        }
        if (last.target() >= 0 || callees.containsKey(last.address())) {
          names.add(shifted(callees.getOrDefault(last.address(), last.addressOf(last.target()))));
          if (instruction.equals("issued")) {
            items.add(new Item(step.address(), names, 0, false));
            names = List.of();
          }
        }
      } else if (instruction.equals("none") && step.opcode() == RandomProgram.IFEQ) {
        outcomes.add(step.address() + " " + step.taken());
        names = namesOf(step, outcomes.contains(step.address() + " " + !step.taken()));
      }
      boolean accesses =
          step.opcode() == RandomProgram.GETFIELD || step.opcode() == RandomProgram.PUTFIELD;
      int stall = accesses ? settings.integer("l1d.latency") - 1 : 0;
      items.add(new Item(step.address(), names, stall, step.opcode() == RandomProgram.IFEQ));
    }
    return items;
  }

  private List<Long> namesOf(Step branch, boolean wentBothWays) {
    long target = branch.addressOf(branch.target());
    long other = branch.taken() ? branch.address() + 4 : target;
    long line = other / lineSize;
    List<Long> three = List.of(other, (line + 1) * lineSize, (line + 2) * lineSize);
    return switch (algorithm) {
      case "wrong-path" -> List.of(shifted(target));
      case "wpo-1", "wpo-2", "wpo-3" -> three.subList(0, algorithm.charAt(4) - '0');
      case "prof-1" -> three.subList(0, wentBothWays ? 1 : 0);
      default -> List.of();
    };
  }

  private long shifted(long target) {
    return target % lineSize > settings.limit("fetch.threshold")
        ? (target / lineSize + 1) * lineSize
        : target;
  }

  private void simulate(List<Item> items) {
    long resume = 0;
    boolean asked = false;
    for (int next = 0; next < items.size(); cycle++) {
      arrive();
      blocked = false;
      nextLineIsNew = false;
      int issued = 0;
      while (issued < settings.integer("fetch.issue_width")
          && next < items.size()
          && cycle >= resume) {
        Item item = items.get(next);
        if (!asked) {
          ask(item.address());
        }
        asked = !isReady(item.address());
        if (asked) {
          count("fetch.miss_cycles." + waitingFor, issued == 0 ? 1 : 0);
          break;
        }
        execute(item);
        next++;
        issued++;
        resume = item.dataStall() > 0 ? cycle + 1 + item.dataStall() : 0;
      }
      lookUp();
      useBuses();
    }
    count("cycles", Math.max(cycle, resume));
    arrive();
  }

  private void arrive() {
    for (Transfer transfer : buffer) {
      if (isSent(transfer) && Collections.min(transfer.arrivals.values()) == cycle) {
        long line = transfer.address / lineSize;
        Transfer victim = fills.remove(use(cache, line, cacheSets(), settings.integer("l1i.ways")));
        if (victim != null && !victim.used && !victim.kind.equals("demand")) {
          victim.used = true;
          count("fetch.prefetches." + victim.kind + ".useless", 1);
        }
        fills.put(line, transfer);
      }
    }
  }

  private void ask(long address) {
    long line = address / lineSize;
    askedLine = line;
    boolean missesAnyway = !shadow.contains(line);
    use(shadow, line, cacheSets(), settings.integer("l1i.ways"));
    count("l1i.accesses.instr", 1);
    count("fetch.misses_without_prefetch", missesAnyway ? 1 : 0);
    Transfer coming = transferOf(line);
    if (coming == null ? !cache.contains(line) : !isSent(coming)) {
      waitingFor = "full";
      count("l1i.misses.instr", 1);
      String transfer = executed.branches() ? "branch" : "jump";
      count("fetch.misses_after." + (address == executed.address() + 4 ? "sequence" : transfer), 1);
      count("fetch.pollution_misses", missesAnyway ? 0 : 1);
      if (coming != null) {
        count("fetch.prefetches." + coming.kind + ".overtaken", 1);
        coming.kind = "demand";
        coming.address = address;
      }
      return;
    }
    if (cache.contains(line)) {
      use(cache, line, cacheSets(), settings.integer("l1i.ways"));
    }
    Transfer source = Objects.requireNonNull(coming != null ? coming : fills.get(line));
    boolean late = !isReady(address);
    waitingFor = source.kind;
    count("fetch.partial_misses." + source.kind, late ? 1 : 0);
    if (!source.used && !source.kind.equals("demand")) {
      count("fetch.prefetches." + source.kind + (late ? ".late" : ".useful"), 1);
      count("fetch.prefetches." + source.kind + ".gains", missesAnyway ? 1 : 0);
    }
    source.used = true;
  }

  private boolean isReady(long address) {
    Transfer coming = transferOf(address / lineSize);
    if (coming != null) {
      return coming.arrivals.getOrDefault(address / refill, Long.MAX_VALUE) <= cycle;
    }
    if (cache.contains(address / lineSize)) {
      return true;
    }
    blocked = !request(address, "demand");
    return false;
  }

  private void execute(Item item) {
    long line = item.address() / lineSize;
    int fetchahead = settings.integer("fetch.fetchahead");
    if (algorithm.matches("next-line|hybrid|wrong-path")
        && lineSize - item.address() % lineSize
            <= (fetchahead == 0 ? 0.75 * lineSize : fetchahead)) {
      nextLine = line + 1;
      nextLineIsNew = true;
    }
    if (algorithm.matches("target-table|hybrid") && line != executedLine) {
      if (executedLine >= 0 && !(algorithm.equals("hybrid") && line == executedLine + 1)) {
        int ways = settings.integer("fetch.table_ways");
        successors.remove(
            use(table, executedLine, settings.integer("fetch.table_entries") / ways, ways));
        successors.put(executedLine, line);
      }
      Long successor = successors.get(line);
      if (successor != null) {
        suggest(successor * lineSize, cycle);
      }
    }
    executedLine = line;
    executed = item;
    item.names().forEach(address -> suggest(address, cycle + 1));
  }

  private void suggest(long address, long due) {
    if (targets.size() < 8) {
      targets.add(new Suggestion(address, due));
    } else {
      count("fetch.prefetches.target.dropped", 1);
    }
  }

  private void lookUp() {
    if (!nextLineIsNew && nextLine != askedLine + 1) {
      nextLine = -1;
    }
    if (!targets.isEmpty() && targets.get(0).due() <= cycle) {
      prefetch(targets.remove(0).address(), "target");
    } else if (nextLine >= 0) {
      prefetch(nextLine * lineSize, "next_line");
      nextLine = -1;
    }
  }

  private void prefetch(long address, String kind) {
    long line = address / lineSize;
    if (!cache.contains(line) && transferOf(line) == null && !request(address, kind)) {
      count("fetch.prefetches." + kind + ".dropped", 1);
    }
  }

  private boolean request(long address, String kind) {
    Transfer transfer = new Transfer();
    transfer.address = address;
    transfer.kind = kind;
    return buffer.size() < settings.integer("fetch.buffer_entries") && buffer.add(transfer);
  }

  private void useBuses() {
    int ports = settings.integer("fetch.ports");
    for (int port = 0; port < ports; port++) {
      int bank = port;
      List<Transfer> own =
          buffer.stream().filter(t -> t.address / lineSize % ports == bank).toList();
      Transfer active = own.stream().filter(NaiveFetch::isSent).findAny().orElse(null);
      if (active == null) {
        own.stream()
            .min(Comparator.comparing(transfer -> KINDS.indexOf(transfer.kind)))
            .ifPresent(first -> send(first, bank, 1 + settings.integer("fetch.wait")));
      } else if (Collections.max(active.arrivals.values()) == cycle) {
        buffer.remove(active);
        long following = active.address / lineSize + 1;
        if (settings.integer("fetch.target_lines") == 2
            && active.kind.equals("target")
            && !active.second
            && buffer.isEmpty()
            && !blocked
            && !cache.contains(following)) {
          request(following * lineSize, "target");
          buffer.get(0).second = true;
          send(buffer.get(0), bank, 1);
        }
      }
    }
  }

  private void send(Transfer transfer, int port, int delay) {
    long start = transfer.address / lineSize * lineSize;
    for (int i = 0; i < lineSize / refill; i++) {
      long address = start + (transfer.address + (long) i * refill) % lineSize;
      transfer.arrivals.put(address / refill, cycle + delay + i);
    }
    count("fetch.bus_cycles.port_" + port, transfer.arrivals.size() + (transfer.second ? 0 : 1));
    count("l1i.bytes_from", lineSize);
    if (!transfer.kind.equals("demand")) {
      count("fetch.prefetches." + transfer.kind + ".issued", 1);
    }
  }

  private static boolean isSent(Transfer transfer) {
    return !transfer.arrivals.isEmpty();
  }

  private @Nullable Transfer transferOf(long line) {
    return buffer.stream().filter(t -> t.address / lineSize == line).findAny().orElse(null);
  }

  private int cacheSets() {
    return (int) settings.bytes("l1i.size") / lineSize / settings.integer("l1i.ways");
  }

  /** Makes a line the latest; returns the victim, or -1. */
  private static long use(List<Long> lines, long line, int sets, int ways) {
    lines.remove(Long.valueOf(line));
    lines.add(line);
    List<Long> set = lines.stream().filter(other -> other % sets == line % sets).toList();
    return set.size() > ways && lines.remove(set.get(0)) ? set.get(0) : -1;
  }

  private void count(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }
}
