package io.jspex.internal.hwmodel.limits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps the whole graph of a region, and then applies each definition to it literally. */
final class NaiveStudy {
  static final class Node {
    final Script script;
    final Node parent;
    final long enqueuedAt;

    /** Each task that it reads from, with the site of the first such load. */
    final Map<Node, Integer> writers = new LinkedHashMap<>();

    final Set<Long> wordsRead = new HashSet<>();
    final Set<Long> wordsWritten = new HashSet<>();
    long length;
    long finish;
    long forwardedFinish;
    boolean enqueues;

    Node(Script script, Node parent, long enqueuedAt) {
      this.script = script;
      this.parent = parent;
      this.enqueuedAt = enqueuedAt;
    }
  }

  private record Store(Node task, long time) {}

  final List<Node> tasks = new ArrayList<>();
  private final List<Node> waiting = new ArrayList<>();
  private final Map<Long, Store> lastStoreOfByte = new HashMap<>();

  NaiveStudy(List<Script> roots) {
    roots.forEach(root -> waiting.add(new Node(root, null, 0)));
    while (!waiting.isEmpty()) {
      waiting.sort(Comparator.comparingLong(node -> node.script.timestamp()));
      run(waiting.remove(0));
    }
  }

  private void run(Node task) {
    tasks.add(task);
    long time = task.enqueuedAt;
    for (Script.Step step : task.script.steps) {
      int instructions = step instanceof Script.Compute compute ? compute.instructions() : 1;
      task.length += instructions;
      if (step instanceof Script.Access access) {
        time = access(task, access, time);
      } else if (step instanceof Script.Enqueue enqueue) {
        task.enqueues = true;
        waiting.add(new Node(enqueue.child(), task, time + 1));
      }
      time += instructions;
    }
    task.forwardedFinish = time;
  }

  /** Returns when the access can begin, with forwarding. */
  private long access(Node task, Script.Access access, long ready) {
    long begin = ready;
    for (long at = access.address(); at < access.address() + access.size(); at++) {
      (access.write() ? task.wordsWritten : task.wordsRead).add(at / 8);
      Store last = lastStoreOfByte.get(at);
      if (access.write()) {
        lastStoreOfByte.put(at, new Store(task, ready + 1));
      } else if (last != null && last.task() != task) {
        task.writers.putIfAbsent(last.task(), access.site());
        begin = Math.max(begin, last.time());
      }
    }
    return begin;
  }

  long forwardingLength() {
    return tasks.stream().mapToLong(task -> task.forwardedFinish).max().orElse(0);
  }

  long length(int window, boolean tls) {
    long length = 0;
    for (int i = 0; i < tasks.size(); i++) {
      Node task = tasks.get(i);
      long start = 0;
      for (int j = 0; j < i; j++) {
        Node earlier = tasks.get(j);
        if (earlier == task.parent
            || task.writers.containsKey(earlier)
            || i - j >= window
            || (tls && earlier.enqueues)) {
          start = Math.max(start, earlier.finish);
        }
      }
      task.finish = start + task.length;
      length = Math.max(length, task.finish);
    }
    return length;
  }

  /** Walks the critical path backwards. The keys are "root", "parent" and the sites of loads. */
  Map<Object, Long> criticalPath() {
    long length = length(Integer.MAX_VALUE, false);
    Map<Object, Long> parts = new HashMap<>();
    Node task = tasks.stream().filter(last -> last.finish == length).findFirst().orElseThrow();
    while (task != null) {
      long start = task.finish - task.length;
      Node before = task.parent;
      Object reason = before == null ? "root" : "parent";
      if (start > (before == null ? 0 : before.finish)) {
        before = task.writers.keySet().stream().filter(w -> w.finish == start).findFirst().get();
        reason = task.writers.get(before);
      }
      parts.merge(reason, task.length, Long::sum);
      task = before;
    }
    return parts;
  }
}
