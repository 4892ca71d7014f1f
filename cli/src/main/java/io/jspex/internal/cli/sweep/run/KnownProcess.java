package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.store.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A process that a sweep started. Its start time tells it from a later one with the same id. */
record KnownProcess(long pid, long startMillis) {
  /** Each JVM works start times out from the boot time, which is in whole seconds and drifts. */
  private static final long TOLERANCE_MILLIS = 2000;

  static KnownProcess of(ProcessHandle process) {
    return new KnownProcess(
        process.pid(), process.info().startInstant().map(Instant::toEpochMilli).orElse(0L));
  }

  static KnownProcess from(Json json) {
    return new KnownProcess(
        json.get("pid").number().longValue(), json.get("started").number().longValue());
  }

  Map<String, Long> members() {
    return Map.of("pid", pid, "started", startMillis);
  }

  /** Empty once it has ended. An orphan that nobody has reaped counts as alive, with no command. */
  Optional<ProcessHandle> running() {
    return ProcessHandle.of(pid)
        .filter(process -> Math.abs(of(process).startMillis - startMillis) <= TOLERANCE_MILLIS)
        .filter(process -> process.info().command().isPresent());
  }

  /** The parent goes first, so that it cannot react to the death of its children. */
  void killWithDescendants() {
    running()
        .ifPresent(
            process -> {
              List<ProcessHandle> descendants = process.descendants().toList();
              process.destroyForcibly();
              descendants.forEach(ProcessHandle::destroyForcibly);
            });
  }
}
