package io.jspex.internal.hwmodel.limits;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Set;
import org.HdrHistogram.Histogram;

/** The study's figures, which {@code docs/limits.md} defines. */
final class LimitCounters {
  private static final Set<String> MEASURED_ON_THE_CHIP =
      Set.of("instructions", "tasks.committed", "accesses", "allocations", "unmodelled.calls");

  private final Chip chip;
  private final Counter[] lengths = new Counter[Schedules.FORWARDING + 1];
  private final Counter criticalTasks;
  private final Counter afterData;
  private final Counter afterParent;
  private final Counter inRoots;
  private final Counter inSerialCode;
  private final Histogram taskLengths;
  private final Histogram readSets;
  private final Histogram writeSets;

  LimitCounters(Chip chip) {
    this.chip = chip;
    Counters counters = chip.counters;
    // No cache or clock is modelled, and a zero would read as a measurement.
    counters.keepOnly(MEASURED_ON_THE_CHIP);
    addSchedule(Schedules.UNBOUNDED, "unbounded", "critical_path");
    addSchedule(Schedules.TLS, "tls", "schedule_length.tls");
    addSchedule(Schedules.FORWARDING, "forwarding", "schedule_length.forwarding");
    for (int i = 0; i < Schedules.WINDOW_SIZES.length; i++) {
      String name = "window_" + Schedules.WINDOW_SIZES[i];
      addSchedule(i, name, "schedule_length." + name);
    }
    criticalTasks = counters.counter("tasks.critical");
    afterData = counters.siteCounter("critical_path.data");
    afterParent = counters.counter("critical_path.parent");
    inRoots = counters.counter("critical_path.root");
    inSerialCode = counters.counter("critical_path.serial");
    taskLengths = distribution(counters, "task_length");
    readSets = distribution(counters, "task_read_set");
    writeSets = distribution(counters, "task_write_set");
  }

  private void addSchedule(int schedule, String name, String lengthName) {
    Counter length = chip.counters.counter(lengthName);
    lengths[schedule] = length;
    chip.counters.derive(
        "parallelism." + name,
        () -> length.value() == 0 ? 0.0 : (double) chip.instructions.value() / length.value());
  }

  private static Histogram distribution(Counters counters, String name) {
    Histogram histogram = counters.histogram(name);
    counters.derive(name + ".p90", () -> histogram.getValueAtPercentile(90));
    return histogram;
  }

  void addSerial(int instructions) {
    chip.instructions.add(instructions);
    inSerialCode.add(instructions);
    for (Counter length : lengths) {
      length.add(instructions);
    }
  }

  void addTask(long instructions, int wordsRead, int wordsWritten) {
    chip.committedTasks.increment();
    chip.instructions.add(instructions);
    taskLengths.recordValue(instructions);
    readSets.recordValue(wordsRead);
    writeSets.recordValue(wordsWritten);
  }

  void addRegion(Schedules schedules) {
    for (int schedule = 0; schedule < lengths.length; schedule++) {
      lengths[schedule].add(schedules.length(schedule));
    }
    Chain path = schedules.criticalPath();
    criticalTasks.add(path.tasks);
    for (int part = 0; part < path.parts(); part++) {
      switch (path.reason(part)) {
        case Chain.ROOT -> inRoots.add(path.instructions(part));
        case Chain.PARENT -> afterParent.add(path.instructions(part));
        default -> {
          chip.counters.chargeTo(path.reason(part));
          afterData.add(path.instructions(part));
          chip.counters.chargeTo(Counters.NO_SITE);
        }
      }
    }
  }
}
