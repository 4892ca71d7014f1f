package io.jspex.internal.hwmodel.value.operands;

import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The operand prefetch cache as lists, byte by byte, with every store remembered. */
final class NaiveOperands {
  private static final class Entry {
    long instruction;
    long address;
    Map<Long, Byte> datum;
    int count;
    int age;
  }

  final Map<String, Long> counts = new TreeMap<>();

  private final Settings settings;
  private final Map<Long, List<Entry>> sets = new HashMap<>();
  private final Map<Long, Long> lastStored = new HashMap<>();
  private long now;
  private boolean paused;

  NaiveOperands(Settings settings) {
    this.settings = settings;
  }

  private void count(String name) {
    counts.merge("opc." + name, 1L, Long::sum);
  }

  void access(int gap, long instruction, boolean stores, long address, int size, long value) {
    now += gap + 1;
    Map<Long, Byte> bytes = new HashMap<>();
    for (int i = 0; i < size; i++) {
      bytes.put(address + i, (byte) (value >> 8 * i));
    }
    if (stores) {
      bytes.keySet().forEach(at -> lastStored.put(at, now));
      sets.values().stream()
          .flatMap(List::stream)
          .forEach(entry -> bytes.forEach(entry.datum::replace));
      return;
    }
    count("reads");
    List<Entry> set =
        sets.computeIfAbsent(
            instruction / 4 % settings.integer("opc.sets"), unused -> new ArrayList<>());
    Entry entry = set.stream().filter(e -> e.instruction == instruction).findAny().orElse(null);
    if (entry == null) {
      entry = allocate(set, instruction);
    } else {
      predict(set, entry, address, bytes);
    }
    entry.address = address;
    entry.datum = bytes;
  }

  private Entry allocate(List<Entry> set, long instruction) {
    count("unpredicted.absent");
    Entry entry = new Entry();
    entry.instruction = instruction;
    entry.count = settings.integer("opc.initial_count");
    if (set.size() < settings.integer("opc.ways")) {
      set.add(entry);
      return entry;
    }
    count("evictions");
    boolean ages = settings.choice("opc.replacement").equals("age");
    List<Integer> scores =
        set.stream()
            .map(e -> e.count - (ages ? e.age >> settings.integer("opc.age_shift") : 0))
            .toList();
    set.set(scores.indexOf(Collections.min(scores)), entry);
    return entry;
  }

  private void predict(List<Entry> set, Entry entry, long address, Map<Long, Byte> bytes) {
    boolean pending =
        bytes.keySet().stream()
            .anyMatch(
                at ->
                    now - lastStored.getOrDefault(at, -999L)
                        <= settings.integer("opc.store_window"));
    String fault =
        entry.address != address
            ? "address"
            : !entry.datum.equals(bytes) ? "value" : pending ? "pending_store" : "";
    boolean noticed =
        fault.equals("pending_store") && settings.choice("opc.pending_store").equals("withhold");
    if (entry.count <= settings.integer("opc.threshold")) {
      count("unpredicted.unsure");
    } else if (paused || noticed) {
      count("unpredicted.withheld");
      paused = paused && !fault.isEmpty();
    } else if (fault.isEmpty()) {
      count("correct");
      set.forEach(other -> other.age = other == entry ? 0 : other.age + 1);
    } else {
      count("mispredicted." + fault);
      paused = settings.flag("opc.pause");
    }
    entry.count = Math.max(0, Math.min(7, entry.count + (fault.isEmpty() || noticed ? 1 : -1)));
  }
}
