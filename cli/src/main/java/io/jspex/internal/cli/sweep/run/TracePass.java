package io.jspex.internal.cli.sweep.run;

import io.jspex.internal.cli.sweep.plan.Plan;
import io.jspex.internal.cli.sweep.plan.ReplayWords;
import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.SweepFolder;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.Replay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The process that reads a trace once for all the points of an attempt. */
public final class TracePass {
  public static final String COMMAND = "sweep-pass";

  private TracePass() {}

  public static void run(Path sweep, Path attempt) {
    long started = System.nanoTime();
    Plan plan = SweepFolder.open(sweep).plan();
    List<Integer> points = Attempt.pointsIn(attempt);
    List<Path> folders = new ArrayList<>();
    List<Settings> machines = new ArrayList<>();
    for (int point : points) {
      Path folder = attempt.resolve(SweepFolder.nameOf(point));
      folders.add(folder);
      machines.add(plan.point(point).settingsFor(folder));
    }
    ReplayWords.Reading reading = ReplayWords.parse(plan.point(points.get(0)).words()).reading();
    Map<String, Object> host = new LinkedHashMap<>();
    List<Supplier<Replay>> replays =
        reading.open(
            plan.directory(),
            trace -> {
              host.put("trace", reading.trace());
              host.put("trace_format", trace.format().label());
              return Replay.runTogether(trace, machines, reading.counts());
            });
    host.put("points_in_pass", points.size());
    host.put("seconds", (System.nanoTime() - started) / 1e9);
    host.put("peak_heap_bytes", Runtime.getRuntime().totalMemory());
    host.put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version());
    for (int i = 0; i < points.size(); i++) {
      save(replays.get(i), host, folders.get(i));
    }
  }

  private static void save(Supplier<Replay> finished, Map<String, Object> host, Path folder) {
    Replay replay;
    try {
      replay = finished.get();
    } catch (UsageException misfit) {
      Disk.write(folder.resolve(Attempt.STDERR), "jspex: " + misfit.getMessage() + "\n");
      return;
    }
    RunResult result = replay.observation().toResult(Map.of(), List.of(), host, replay.notes());
    Disk.change(
        folder,
        () -> {
          replay.observation().writeExtras(folder);
          ResultFile.write(folder, result);
        });
  }
}
