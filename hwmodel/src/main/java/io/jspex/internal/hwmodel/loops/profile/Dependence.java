package io.jspex.internal.hwmodel.loops.profile;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** The carried dependences of one kind from one instruction to another. */
final class Dependence {
  static final int FLOW = 0;
  static final int ANTI = 1;
  static final int OUTPUT = 2;

  private static final List<String> KINDS =
      List.of("read-after-write", "write-after-read", "write-after-write");

  private final int kind;
  private final int fromSite;
  private final int toSite;
  private final String location;
  private final ValueHistory values = new ValueHistory();
  private long count;
  private long iterations;
  private long lastIteration = -1;
  private long distances;
  private long nearest = Long.MAX_VALUE;
  private long farthest;
  private long storePositions;
  private long loadPositions;
  private long repeated;
  private long strided;

  /** What the iterations so far would wait, and the longest wait of the latest. */
  private double waits;

  private double lastWait;

  Dependence(int kind, int fromSite, int toSite, String location) {
    this.kind = kind;
    this.fromSite = fromSite;
    this.toSite = toSite;
    this.location = location;
  }

  void add(long iteration, long distance) {
    count++;
    if (iteration != lastIteration) {
      iterations++;
      lastIteration = iteration;
      lastWait = 0;
    }
    distances += distance;
    nearest = distance < nearest ? distance : nearest;
    farthest = distance > farthest ? distance : farthest;
  }

  /** A value that an address carries again and again is predicted from its own history. */
  void addValue(long value, ValueHistory ofAddress, long storedAt, long loadedAt, long distance) {
    ValueHistory history = ofAddress.isWarm() ? ofAddress : values;
    repeated += history.repeats(value) ? 1 : 0;
    strided += history.continues(value) ? 1 : 0;
    ofAddress.add(value);
    values.add(value);
    storePositions += storedAt;
    loadPositions += loadedAt;
    double wait = (double) (storedAt - loadedAt) / distance;
    if (wait > lastWait) {
      waits += wait - lastWait;
      lastWait = wait;
    }
  }

  RunResult.Row row(String loop, long allIterations, IntFunction<String> sourceLines) {
    Map<String, Object> labels = new LinkedHashMap<>();
    labels.put("loop", loop);
    labels.put("kind", KINDS.get(kind));
    labels.put("location", location);
    labels.put("from", sourceLines.apply(fromSite));
    labels.put("to", sourceLines.apply(toSite));
    Map<String, Number> stats = new TreeMap<>();
    stats.put("count", count);
    Ratios.put(stats, "frequency", iterations, allIterations);
    stats.put("distance.min", nearest);
    stats.put("distance.max", farthest);
    Ratios.put(stats, "distance.mean", distances, count);
    if (kind == FLOW) {
      Ratios.put(stats, "stored_at", storePositions, count);
      Ratios.put(stats, "loaded_at", loadPositions, count);
      Ratios.put(stats, "predictable.last_value", repeated, count);
      Ratios.put(stats, "predictable.stride", strided, count);
      stats.put("wait", Math.round(waits));
    }
    return new RunResult.Row(labels, stats);
  }
}
