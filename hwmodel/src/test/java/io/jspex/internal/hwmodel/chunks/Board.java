package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs {@link Script}s on {@code implicit-tm}, each on a core of its own. */
final class Board {
  static final String BASIC =
      "chunks.stores=all chunks.detect_locks=false chunks.pass_barriers=false";

  final Map<Character, Long> memory = new HashMap<>();
  final List<Script> scripts = new ArrayList<>();
  final Multiprocessor cores;
  int staleLoads;

  /** Settings are separated by spaces. No spin and no rollback ever makes a script give up. */
  Board(String settings, String... programs) {
    cores = new Multiprocessor(new Chip(settings(programs.length, settings)));
    ChunkMachine machine = new ChunkMachine(cores);
    List<ChunkCore> threads = new ArrayList<>();
    for (String program : programs) {
      ChunkCore core =
          machine.coreFor(cores.scheduler.start(0), queues -> new Script(program, this, queues));
      threads.add(core);
      scripts.add((Script) core.body);
    }
    for (ModelThread next = cores.scheduler.next(); next != null; next = cores.scheduler.next()) {
      ChunkCore core = threads.get(next.id);
      if (core.isRunning()) {
        continue;
      } else if (core.halt() == Halt.START) {
        core.start();
      } else {
        cores.scheduler.end(next);
      }
    }
    cores.setCounting(false);
  }

  static Settings settings(int cores, String changes) {
    Map<String, String> overrides = new LinkedHashMap<>();
    overrides.put("cores", String.valueOf(cores));
    overrides.put("l2u.size", "32K");
    if (!changes.contains("chunks.core")) {
      overrides.put("chunks.spin_cycles", "2000000000");
      overrides.put("chunks.retries", "1000000");
    }
    for (String change : changes.strip().split(" +", -1)) {
      if (!change.isEmpty()) {
        overrides.put(change.split("=", -1)[0], change.split("=", -1)[1]);
      }
    }
    return Settings.load("implicit-tm", overrides);
  }

  long valueOf(char variable) {
    return memory.getOrDefault(variable, 0L);
  }

  long count(String name) {
    return Objects.requireNonNull(cores.chip.counters.snapshot().get(name), name).longValue();
  }

  long sum(String prefix) {
    return cores.chip.counters.snapshot().entrySet().stream()
        .filter(counter -> counter.getKey().startsWith(prefix))
        .mapToLong(counter -> counter.getValue().longValue())
        .sum();
  }

  /** What all the scripts loaded, in their order. */
  List<Long> results() {
    return scripts.stream().flatMap(script -> script.results.stream()).toList();
  }
}
