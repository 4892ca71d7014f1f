package io.jspex.examples.transpose;

import io.jspex.Regions;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.input.BadInputException;
import java.util.List;
import java.util.Random;

/**
 * The example {@code transpose}: the kernel of "Parallelizing the sparse matrix transposition:
 * reducing the programmer effort using transactional memory", Gonzalez-Mesa, Gutierrez and Plata,
 * 2013. All three versions are measured whole, with their counting and their merging.
 */
public final class Transpose implements Example {
  private static final int DEFAULT_ROWS = 1000;
  private static final int DEFAULT_PER_ROW = 4;

  /** A step takes 11 bytecodes, so these come to about 500. */
  private static final int DEFAULT_LOAD = 45;

  private static final int MOST_LOAD = 100_000;
  private static final int MOST_BLOCKS = 1024;

  private static final Option SIZE = Option.size("rows and columns", DEFAULT_ROWS);
  private static final Option SHAPE =
      Option.choice("--shape", "where the entries lie", Shape.values());
  private static final Option PER_ROW =
      new Option("--per-row", "N", "mean entries in a row (default " + DEFAULT_PER_ROW + ")");
  private static final Option LOAD =
      new Option("--load", "N", "multiply-adds on each value (default " + DEFAULT_LOAD + ")");
  private static final Option BLOCKS =
      new Option("--blocks", "N", "transpose N blocks of rows independently, and merge them");

  private Transpose() {}

  public static Example example() {
    return new Transpose();
  }

  @Override
  public String name() {
    return "transpose";
  }

  @Override
  public String summary() {
    return "Transposes a sparse matrix, generated or from a Matrix Market file, in an ordered loop";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.INPUT, SIZE, SHAPE, PER_ROW, Option.SEED, LOAD, BLOCKS, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.SERIAL, BLOCKS);
    for (Option ofGenerator : List.of(SIZE, SHAPE, PER_ROW)) {
      options.refuseBoth(Option.INPUT, ofGenerator);
    }
    int load = (int) options.number(LOAD, 0, MOST_LOAD, DEFAULT_LOAD);
    int blocks = options.count(BLOCKS, MOST_BLOCKS, 1);
    SparseMatrix matrix =
        options.input().map(MatrixMarketReader::read).orElseGet(() -> generate(options));
    Transposition transposition = new Transposition(matrix, load);
    Runnable version;
    if (options.has(BLOCKS)) {
      SparseMatrix[] parts = transposition.newParts(blocks);
      version = () -> transposition.inBlocks(parts);
    } else {
      version = options.has(Option.SERIAL) ? transposition::serially : transposition::speculatively;
    }
    report.time(() -> Regions.measure("transpose", version));
    transposition.check();
    report.put("rowptr_sum", transposition.result.sumOfStarts());
    report.put("colidx_checksum", transposition.result.indexChecksum());
  }

  private static SparseMatrix generate(Options options) {
    int size = options.count(SIZE, SparseMatrix.LIMIT, DEFAULT_ROWS);
    int perRow = options.count(PER_ROW, SparseMatrix.LIMIT, DEFAULT_PER_ROW);
    if ((long) size * perRow > SparseMatrix.LIMIT) {
      throw new BadInputException(
          "--size times --per-row can be at most " + SparseMatrix.LIMIT + " entries");
    }
    Shape shape = options.choice(SHAPE, Shape.values()).orElse(Shape.SCATTERED);
    return shape.generate(size, perRow, new Random(options.seed()));
  }
}
