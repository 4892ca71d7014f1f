package io.jspex.internal.hwmodel.swarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A Swarm that runs scripted tasks, and checks every region against a serial replay. */
final class Rig {
  /** Words in three lines, far above the addresses that the machine hands out itself. */
  static final long X = 1L << 32;

  static final long Y = X + 64;
  static final long Z = X + 128;

  private static final long CYCLES_FOR_A_REGION = 5_000_000;
  private static final int SITES_FOR_A_TASK = 16;

  final Chip chip;
  final SwarmMachine machine;
  final Map<Long, Long> memory = new HashMap<>();
  final List<ScriptedRun> commits = new ArrayList<>();
  final List<String> started = new ArrayList<>();
  final List<String> aborted = new ArrayList<>();

  private int tasks;

  /** Four tiles of one core with placement by hints, unless a {@code key=value} says otherwise. */
  Rig(String... assignments) {
    this("swarm", Map.of("tasks.placement", "hints"), assignments);
  }

  static Rig chronos(String... assignments) {
    return new Rig("chronos", Map.of("l1d.size", "4K"), assignments);
  }

  private Rig(String preset, Map<String, String> usual, String... assignments) {
    Map<String, String> overrides = new HashMap<>(Map.of("cores", "4", "cores_per_tile", "1"));
    overrides.putAll(usual);
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      overrides.put(assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    chip = new Chip(Settings.load(preset, overrides));
    machine = new SwarmMachine(chip);
  }

  ScriptedTask task(long timestamp) {
    return task(Long.toString(timestamp), timestamp);
  }

  ScriptedTask task(String name, long timestamp) {
    return new ScriptedTask(this, name, timestamp, ++tasks * SITES_FOR_A_TASK);
  }

  long hintFor(int tile) {
    return hintFor(tile, 0);
  }

  long hintFor(int tile, long lowest) {
    long hint = lowest;
    while (machine.enqueuer.place(task(0).withHint(hint), machine.realms.all[0]).tile.id != tile) {
      hint++;
    }
    return hint;
  }

  void run(ScriptedTask... roots) {
    run(List.of(roots));
  }

  void run(List<ScriptedTask> roots) {
    Map<Long, Long> before = new HashMap<>(memory);
    int firstCommit = commits.size();
    long deadline = chip.clock.now() + CYCLES_FOR_A_REGION;
    machine.runTasks(new ArrayList<>(roots), (committed, waiting) -> chip.clock.now() < deadline);
    assertThat(chip.clock.now()).as("the run ends").isLessThan(deadline);
    assertThat(machine.fault(String::valueOf)).isNull();
    replay(roots, commits.subList(firstCommit, commits.size()), before);
    checkNothingIsHeld();
    checkTotals();
  }

  private void replay(List<ScriptedTask> roots, List<ScriptedRun> order, Map<Long, Long> serial) {
    Set<ScriptedTask> pending = new HashSet<>(roots);
    Map<Integer, Long> timestamps = new HashMap<>();
    boolean ordered = machine.settings.rollsBack();
    boolean threw = false;
    for (ScriptedRun run : order) {
      assertThat(threw).as("a commit after an exception").isFalse();
      assertThat(pending.remove(run.task))
          .as("%s commits once, after its parent", run.task)
          .isTrue();
      assertThat(run.task.timestamp())
          .as("commit order")
          .isGreaterThanOrEqualTo(timestamps.getOrDefault(run.task.realm(), Long.MIN_VALUE));
      ScriptedRun expected = new ScriptedRun(run.task, serial, this);
      expected.runToEnd(null);
      assertThat(run.loaded).as("the loads of %s", run.task).isEqualTo(expected.loaded);
      pending.addAll(expected.enqueued);
      timestamps.put(run.task.realm(), ordered ? run.task.timestamp() : Long.MIN_VALUE);
      threw = expected.threw;
    }
    for (ScriptedTask left : pending) {
      long timestamp = timestamps.getOrDefault(left.realm(), Long.MIN_VALUE);
      assertThat(threw && left.timestamp() >= timestamp).as("%s may be left out", left).isTrue();
    }
    assertThat(memory).as("final memory").isEqualTo(serial);
  }

  private void checkNothingIsHeld() {
    for (Tile tile : machine.tiles) {
      assertThat(tile.queue.occupied()).as("task-queue slots").isZero();
      assertThat(tile.queue.earliest()).isNull();
      assertThat(tile.commits.latest()).isNull();
      assertThat(tile.cores).allMatch(Core::isIdle);
    }
  }

  private void checkTotals() {
    Map<String, Number> stats = chip.counters.snapshot();
    Map.of(
            "core_cycles.", "core_cycles",
            "stalls.", "core_cycles.stalled",
            "aborts.", "tasks.aborted",
            "instructions.", "instructions")
        .forEach((parts, total) -> assertThat(stats).containsEntry(total, sumOf(stats, parts)));
    long conflicts = chip.sharing.counts().values().stream().mapToLong(count -> count).sum();
    assertThat(conflicts)
        .isEqualTo(
            sumOf(stats, "aborts.true_sharing")
                + sumOf(stats, "aborts.false_sharing")
                + sumOf(stats, "aborts.signature")
                + sumOf(stats, "aborts.object"));
    assertThat(stats)
        .containsEntry("tasks.committed", (long) commits.size())
        .containsEntry("tasks.aborted", (long) aborted.size())
        .containsEntry("instructions.committed", commits.stream().mapToLong(r -> r.executed).sum());
  }

  private static long sumOf(Map<String, Number> stats, String prefix) {
    return stats.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(prefix))
        .mapToLong(entry -> entry.getValue().longValue())
        .sum();
  }

  long stat(String name) {
    return Objects.requireNonNull(chip.counters.snapshot().get(name), name).longValue();
  }

  List<String> committed() {
    return commits.stream().map(run -> run.task.name).toList();
  }

  List<Long> loadsOf(ScriptedTask task) {
    return commits.stream().filter(run -> run.task == task).findFirst().orElseThrow().loaded;
  }
}
