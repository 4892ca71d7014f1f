package io.jspex.internal.hwmodel.superscalar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The four front ends over a whole list, with explicit buffers and direct-mapped caches. */
final class NaiveFetchers {
  record Instruction(long slot, boolean branch, boolean wrong) {
    boolean stops() {
      return branch || wrong;
    }
  }

  private final Deque<Instruction> rest;
  private final Map<Long, Long> cache = new HashMap<>();
  private final Map<String, Number> counts = new TreeMap<>();
  private final String design;
  private final int n;
  private final int m;
  private final int lines;

  private NaiveFetchers(String design, List<Instruction> program, int n, int m, int lines) {
    this.design = design;
    this.n = n;
    this.m = m;
    this.lines = lines;
    rest = new ArrayDeque<>(program);
  }

  static Map<String, Number> run(List<Instruction> program, int n, int m, int lines) {
    NaiveFetchers basic = new NaiveFetchers("basic", program, n, n, lines);
    NaiveFetchers extended = new NaiveFetchers("extended", program, n, m, lines);
    NaiveFetchers prefetch = new NaiveFetchers("prefetch", program, n, m, lines);
    NaiveFetchers interleaved = new NaiveFetchers("interleaved", program, n, n, lines);
    basic.basic();
    extended.extended();
    prefetch.prefetch();
    interleaved.interleaved();
    List.of(extended, prefetch, interleaved).forEach(other -> basic.counts.putAll(other.counts));
    return basic.counts;
  }

  private void count(String name, long amount) {
    counts.merge("superscalar." + design + "." + name, amount, (a, b) -> a.longValue() + amount);
  }

  private long nextLine() {
    return rest.element().slot / m;
  }

  private void read(long line) {
    count("reads", 1);
    if (!Objects.equals(cache.put(line % lines, line), line)) {
      count("misses", 1);
      count("cycles", 10);
    }
  }

  private List<Instruction> take(long most) {
    List<Instruction> run = new ArrayList<>();
    while (run.size() < most && !rest.isEmpty() && (run.isEmpty() || !last(run).stops())) {
      run.add(rest.remove());
    }
    return run;
  }

  private long slotsLeft() {
    return m - rest.element().slot % m;
  }

  private static Instruction last(List<Instruction> run) {
    return run.get(run.size() - 1);
  }

  private void deliver(List<Instruction> run, boolean pays) {
    count("delivered." + run.size(), 1);
    count("cycles", pays && last(run).wrong ? 4 : 1);
  }

  private void basic() {
    while (!rest.isEmpty()) {
      read(nextLine());
      deliver(take(slotsLeft()), true);
    }
  }

  private void extended() {
    long saved = 0;
    while (!rest.isEmpty()) {
      read(nextLine() + (saved > 0 ? 1 : 0));
      long available = saved > 0 ? saved + m : slotsLeft();
      List<Instruction> run = take(Math.min(n, available));
      deliver(run, true);
      long left = available - run.size();
      saved = !last(run).stops() && left < n ? left : 0;
    }
  }

  private void prefetch() {
    List<Instruction> buffer = new ArrayList<>();
    while (!rest.isEmpty() || !buffer.isEmpty()) {
      if (buffer.size() < n && !rest.isEmpty() && buffer.stream().noneMatch(Instruction::wrong)) {
        read(nextLine());
        buffer.addAll(take(slotsLeft()));
      }
      List<Instruction> head = buffer.subList(0, Math.min(n, buffer.size()));
      deliver(head, true);
      head.clear();
    }
  }

  private void interleaved() {
    while (!rest.isEmpty()) {
      read(nextLine());
      List<Instruction> run = take(slotsLeft());
      boolean wantsSecond = run.size() < n;
      if (wantsSecond && last(run).wrong) {
        count("second_bank.mispredictions", 1);
        deliver(run, false);
        continue;
      }
      if (wantsSecond && !rest.isEmpty() && cache.containsValue(nextLine())) {
        run.addAll(take(Math.min(n - run.size(), slotsLeft())));
      } else if (wantsSecond && !rest.isEmpty()) {
        count("second_bank.misses", 1);
      }
      deliver(run, true);
    }
  }
}
