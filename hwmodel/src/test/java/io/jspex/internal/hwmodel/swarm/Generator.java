package io.jspex.internal.hwmodel.swarm;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes a small, hostile machine and programs for it from one seed. */
final class Generator {
  private final Random random;
  private int budget;
  private int lines;
  private int spread;
  private int storeShare;
  private boolean eventful;
  private int realms = 1;
  private boolean byObject;

  Generator(long seed) {
    random = new Random(seed);
  }

  Rig nexion() {
    realms = pick(2, 3, 6);
    String[] edges = {
      "realms.max=" + pick(2, 3, 16), "realms.edge_slots=" + pick("1", "1", "2", "unbounded")
    };
    return new Rig(Stream.concat(Stream.of(machine()), Stream.of(edges)).toArray(String[]::new));
  }

  Rig chronos() {
    byObject = true;
    String mode =
        pick("speculative", "speculative", "speculative", "no-rollback", "non-speculative");
    Stream<String> shared =
        Stream.of(machine())
            .filter(key -> !key.matches("(l2u|l3u|conflicts|tasks.(.*queue|placement)).*"));
    Stream<String> own =
        Stream.of(
            "chronos.mode=" + mode,
            "chronos.contexts=" + pick(1, 2),
            "chronos.task_queue=" + pick("1", "2", "8", "unbounded"),
            "chronos.send_buffer=" + pick(2, 16),
            mode.equals("speculative")
                ? "chronos.commit_queue=" + pick("1", "2", "8", "unbounded")
                : "verify=false");
    return Rig.chronos(Stream.concat(shared, own).toArray(String[]::new));
  }

  String[] machine() {
    int ways = pick(1, 2, 8);
    int signatureWays = pick(1, 2, 8, 16);
    return new String[] {
      "seed=" + random.nextInt(),
      "cores=" + pick(1, 2, 3, 5, 7, 10),
      "cores_per_tile=" + pick(1, 1, 2, 4),
      "l1d.ways=" + ways,
      "l1d.size=" + 64 * ways * pick(1, 4),
      "l2u.ways=" + ways,
      "l2u.size=" + 64 * ways * pick(1, 3, 16),
      "l3u.ways=" + ways,
      "l3u.size=" + 64 * ways * pick(1, 4, 32),
      "memory.latency=" + pick(0, 20, 120),
      "mesh.hop_latency=" + pick(0, 3, 40),
      "zero_latency=" + pick(false, false, true),
      "tasks.queue_per_core=" + pick("1", "1", "2", "4", "16", "unbounded"),
      "tasks.commit_queue_per_core=" + pick("1", "1", "2", "16", "unbounded"),
      "tasks.enqueue_cycles=" + pick(0, 5),
      "tasks.dequeue_cycles=" + pick(0, 5),
      "tasks.finish_cycles=" + pick(0, 5),
      "tasks.max_children=" + pick("2", "3", "8", "unbounded"),
      "tasks.argument_words=" + pick(0, 3),
      "tasks.placement=" + pick("random", "hints"),
      "tasks.backoff_cycles=" + pick(1, 10),
      "spill.threshold=" + pick("0.01", "0.75", "1"),
      "spill.batch=" + pick(2, 15),
      "conflicts.detector=" + pick("bloom", "exact"),
      "conflicts.signature_ways=" + signatureWays,
      "conflicts.signature_bits=" + signatureWays * pick(2, 16, 256),
      "conflicts.canaries=" + pick("per-set", "per-line"),
      "gvt.period=" + pick(1, 7, 50, 200, 1500)
    };
  }

  List<ScriptedTask> region(Rig rig) {
    budget = pick(10, 60, 150);
    lines = pick(1, 4, 12, 40);
    spread = pick(1, 3, 100);
    storeShare = pick(5, 15, 35);
    eventful = random.nextInt(3) == 0;
    long start = pick(0L, -50L, Long.MIN_VALUE, Long.MAX_VALUE - 1000);
    List<ScriptedTask> roots = new ArrayList<>();
    while (budget > 0) {
      ScriptedTask root = task(rig, start + random.nextInt(spread), pick(0, 2, 5));
      roots.add(realms == 1 ? root : root.inRealm(random.nextInt(realms)));
    }
    return roots;
  }

  private ScriptedTask task(Rig rig, long timestamp, int depth) {
    ScriptedTask task = rig.task(timestamp + "#" + budget--, timestamp);
    task.withArguments(pick(0, 0, 0, 5));
    if (random.nextBoolean()) {
      task.withHint(random.nextInt(byObject ? lines : 4));
    }
    for (int steps = random.nextInt(9); steps > 0; steps--) {
      int kind = random.nextInt(100);
      if (kind < storeShare) {
        task.store(word(task), random.nextInt(1000));
      } else if (kind < 60) {
        task.load(word(task));
      } else if (kind < 65) {
        task.returnIfOdd(word(task));
      } else if (kind < 75) {
        task.compute(pick(0, 3, 40, 400));
      } else if (kind < 96) {
        for (int n = pick(1, 1, 2, 12); n > 0 && depth > 0 && budget > 0; n--) {
          task.enqueue(task(rig, timestamp + random.nextInt(spread), depth - 1));
        }
      } else if (eventful) {
        addRareStep(task);
      }
    }
    return task;
  }

  private void addRareStep(ScriptedTask task) {
    switch (random.nextInt(8)) {
      case 0 -> task.fail();
      case 1, 2, 3 -> task.print();
      case 4 -> task.allocate(24);
      default -> task.getLost(pick(1, 2, 1000));
    }
  }

  private long word(ScriptedTask task) {
    if (byObject) {
      // Neighbours share lines, and tasks without a hint have the words before the first object's.
      return Rig.X + 16 * (task.hasHint() ? task.hint() : -1) + 8L * random.nextInt(2);
    }
    return Rig.X + 64L * random.nextInt(lines) + 8L * random.nextInt(2);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
