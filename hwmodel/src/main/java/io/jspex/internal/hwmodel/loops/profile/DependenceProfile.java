package io.jspex.internal.hwmodel.loops.profile;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import com.carrotsearch.hppc.cursors.ObjectCursor;
import io.jspex.internal.hwmodel.result.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Finds the carried dependences of one loop from its committed iterations, in order: who read or
 * overwrote what an earlier iteration had written or read, how often, from how far back, and
 * whether the value could have been predicted. It is the profile of "An Efficient Speculative
 * Execution Scheme for Loops", Ishikawa and Yamana, section 3, for any data and all three kinds of
 * dependence.
 *
 * <p>It sees a fixed number of iterations back, so its memory does not grow with the trip count.
 */
public final class DependenceProfile {
  /** What the latest iterations did to one address. */
  private static final class Cell {
    long writer;
    int storeSite;
    long storedAt;

    /** The latest reader, and the latest one before that iteration. */
    long reader;

    int loadSite;
    long earlierReader;
    int earlierLoadSite;

    final ValueHistory values = new ValueHistory();
  }

  private static final long NEVER = Long.MIN_VALUE / 2;

  private final String name;
  private final int horizon;
  private final ObjectArrayList<Dependence> found = new ObjectArrayList<>();

  /** For each kind, by the two sites. */
  private final List<LongObjectHashMap<Dependence>> byKind =
      List.of(new LongObjectHashMap<>(), new LongObjectHashMap<>(), new LongObjectHashMap<>());

  private final ObjectArrayList<Cell> spare = new ObjectArrayList<>();
  private LongObjectHashMap<Cell> young = new LongObjectHashMap<>();
  private LongObjectHashMap<Cell> old = new LongObjectHashMap<>();

  /** Over all executions of the loop. */
  private long iterations;

  private long instructions;

  /** Its place among those, with a gap of more than the horizon before each execution. */
  private long now;

  private long generationStart;

  /** {@code name} is the loop's source line. */
  public DependenceProfile(String name, int horizon) {
    this.name = name;
    this.horizon = horizon;
  }

  /** The loop starts once more; nothing is carried from its last execution. */
  public void beginLoop() {
    now += horizon + 1;
  }

  public void endIteration(long itsInstructions) {
    iterations++;
    instructions += itsInstructions;
    if (++now - generationStart > horizon) {
      generationStart = now;
      for (ObjectCursor<Cell> cell : old.values()) {
        spare.add(cell.value);
      }
      LongObjectHashMap<Cell> emptied = old;
      emptied.clear();
      old = young;
      young = emptied;
    }
  }

  private Cell cellAt(long address) {
    Cell cell = young.get(address);
    if (cell == null) {
      cell = old.remove(address);
      if (cell == null) {
        cell = spare.isEmpty() ? new Cell() : spare.removeLast();
        cell.writer = NEVER;
        cell.reader = NEVER;
        cell.earlierReader = NEVER;
        cell.values.clear();
      }
      young.put(address, cell);
    }
    return cell;
  }

  private boolean isCarriedFrom(long iteration) {
    return iteration < now && now - iteration <= horizon;
  }

  /**
   * A load of one field or element.
   *
   * @param position the iteration's instructions so far
   * @param location names the data; it is asked only for a new dependence
   */
  public void load(long address, int site, long value, long position, Supplier<String> location) {
    Cell cell = cellAt(address);
    if (isCarriedFrom(cell.writer) && cell.reader != now) {
      Dependence flow = dependence(Dependence.FLOW, cell.storeSite, site, location);
      flow.add(now, now - cell.writer);
      flow.addValue(value, cell.values, cell.storedAt, position, now - cell.writer);
    }
    if (cell.reader != now) {
      cell.earlierReader = cell.reader;
      cell.earlierLoadSite = cell.loadSite;
      cell.reader = now;
      cell.loadSite = site;
    }
  }

  public void store(long address, int site, long position, Supplier<String> location) {
    Cell cell = cellAt(address);
    if (cell.writer != now) {
      if (isCarriedFrom(cell.writer)) {
        dependence(Dependence.OUTPUT, cell.storeSite, site, location).add(now, now - cell.writer);
      }
      long reader = cell.reader == now ? cell.earlierReader : cell.reader;
      // A read that came before the last store has its dependence on that one.
      if (isCarriedFrom(reader) && reader > cell.writer) {
        int loadSite = cell.reader == now ? cell.earlierLoadSite : cell.loadSite;
        dependence(Dependence.ANTI, loadSite, site, location).add(now, now - reader);
      }
    }
    cell.writer = now;
    cell.storeSite = site;
    cell.storedAt = position;
  }

  private Dependence dependence(int kind, int fromSite, int toSite, Supplier<String> location) {
    long sites = (long) fromSite << Integer.SIZE | toSite;
    Dependence dependence = byKind.get(kind).get(sites);
    if (dependence == null) {
      dependence = new Dependence(kind, fromSite, toSite, location.get());
      byKind.get(kind).put(sites, dependence);
      found.add(dependence);
    }
    return dependence;
  }

  /** The loop's row in the table of loops. */
  public RunResult.Row summary() {
    Map<String, Number> stats = new TreeMap<>();
    stats.put("iterations", iterations);
    stats.put("instructions", instructions);
    stats.put("dependences", (long) found.size());
    return new RunResult.Row(Map.of("loop", name), stats);
  }

  /** A row for each dependence. */
  public List<RunResult.Row> rows(IntFunction<String> sourceLines) {
    List<RunResult.Row> rows = new ArrayList<>();
    for (ObjectCursor<Dependence> each : found) {
      rows.add(each.value.row(name, iterations, sourceLines));
    }
    return rows;
  }
}
