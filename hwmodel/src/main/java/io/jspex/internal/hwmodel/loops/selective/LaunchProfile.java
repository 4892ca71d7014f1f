package io.jspex.internal.hwmodel.loops.selective;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.loops.Attempt;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Mark;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures P, D and Q of each carried dependence, and where the launch points lie, from iterations
 * that run in order. A store counts once, and only if its reader could be in flight with it.
 */
final class LaunchProfile {
  static final int POINTS = Long.SIZE;

  /** The latest store to an address. Sets of launch points are bits. */
  private static final class Cell {
    long writer;
    int site;
    long delay;
    long pointsPassed;
    long pointsRight;
    boolean lastGuessRight;
    boolean read;
    @Nullable Definition carriedBy;
  }

  /** What is kept of an iteration while it is within the window. */
  private static final class Recent {
    final ObjectArrayList<Definition> definitions = new ObjectArrayList<>();
    long pointsPassed;
  }

  final ObjectArrayList<Definition> definitions = new ObjectArrayList<>();

  /** By launch point: the iterations that passed it, and the sum of their delays. */
  final long[] passes = new long[POINTS];

  final long[] delays = new long[POINTS];
  long iterations;

  private final IntObjectHashMap<Definition> bySite = new IntObjectHashMap<>();
  private final LongObjectHashMap<Cell> cells = new LongObjectHashMap<>();
  private final Recent[] recent;

  // This iteration's guesses. The first ones have their point; the rest await it.
  private final LongArrayList guessAddresses = new LongArrayList();
  private final LongArrayList guessValues = new LongArrayList();
  private final IntArrayList guessPoints = new IntArrayList();

  /** {@code window} is the most iterations in flight. */
  LaunchProfile(int window) {
    recent = new Recent[Math.max(2, window)];
    Arrays.setAll(recent, unused -> new Recent());
  }

  static boolean isPoint(long number) {
    return number >= 0 && number < POINTS;
  }

  private Recent recent(long iteration) {
    return recent[(int) (iteration % recent.length)];
  }

  void endIteration() {
    iterations++;
    recent(iterations).definitions.elementsCount = 0;
    recent(iterations).pointsPassed = 0;
    guessAddresses.elementsCount = 0;
    guessValues.elementsCount = 0;
    guessPoints.elementsCount = 0;
  }

  void mark(Attempt running) {
    Iteration body = running.iteration();
    if (body.mark() == Mark.GUESS) {
      guessAddresses.add(running.address());
      guessValues.add(body.bits() & (-1L >>> (Long.SIZE - Byte.SIZE * running.size())));
    } else if (body.mark() == Mark.LAUNCH) {
      Recent current = recent(iterations);
      int point = (int) body.bits();
      if (isPoint(body.bits()) && (current.pointsPassed & 1L << point) == 0) {
        current.pointsPassed |= 1L << point;
        passes[point]++;
        delays[point] += running.instructions();
        while (guessPoints.size() < guessAddresses.size()) {
          guessPoints.add(point);
        }
      }
      guessAddresses.elementsCount = guessPoints.size();
      guessValues.elementsCount = guessPoints.size();
    }
  }

  void store(Attempt running) {
    Cell cell = cells.get(running.address());
    if (cell == null) {
      cell = new Cell();
      cells.put(running.address(), cell);
    }
    cell.writer = iterations;
    cell.site = running.site();
    cell.delay = running.instructions();
    cell.pointsPassed = recent(iterations).pointsPassed;
    cell.pointsRight = 0;
    cell.lastGuessRight = false;
    cell.read = false;
    for (int guess = 0; guess < guessPoints.size(); guess++) {
      if (guessAddresses.get(guess) == running.address()) {
        long point = 1L << guessPoints.get(guess);
        cell.lastGuessRight = guessValues.get(guess) == running.iteration().bits();
        cell.pointsRight =
            cell.lastGuessRight ? cell.pointsRight | point : cell.pointsRight & ~point;
      }
    }
  }

  void load(Attempt running) {
    Cell cell = cells.get(running.address());
    if (cell == null
        || cell.read
        || cell.writer == iterations
        || iterations - cell.writer >= recent.length) {
      return;
    }
    cell.read = true;
    Definition definition = bySite.get(cell.site);
    if (definition == null) {
      String location = running.iteration().locationAt(running.address());
      definition = new Definition(cell.site, running.site(), location);
      definition.distance = iterations - cell.writer;
      bySite.put(cell.site, definition);
      definitions.add(definition);
    }
    if (cell.carriedBy != null) {
      definition.shareVariable(cell.carriedBy);
    }
    cell.carriedBy = definition;
    definition.distanceVaries |= definition.distance != iterations - cell.writer;
    if (definition.lastReader != iterations) {
      definition.lastReader = iterations;
      count(definition, cell);
    }
  }

  private void count(Definition definition, Cell cell) {
    Recent writer = recent(cell.writer);
    definition.count++;
    definition.delays += cell.delay;
    definition.guessed += cell.lastGuessRight ? 1 : 0;
    for (long rest = writer.pointsPassed; rest != 0; rest &= rest - 1) {
      int point = Long.numberOfTrailingZeros(rest);
      definition.afterPoint[point] += cell.pointsPassed >>> point & 1;
      definition.beforePoint[point] += ~cell.pointsPassed >>> point & 1;
      definition.guessedAt[point] += cell.pointsRight >>> point & 1;
    }
    for (int i = 0; i < writer.definitions.size(); i++) {
      Definition other = writer.definitions.get(i);
      other.together.addTo(definition.storeSite, 1);
      definition.together.addTo(other.storeSite, 1);
    }
    writer.definitions.add(definition);
  }
}
