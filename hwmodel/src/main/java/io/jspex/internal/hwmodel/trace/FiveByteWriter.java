package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.FiveByteFormat.FETCH;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.READ;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.RECORD;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.WRITE;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.WRONG_PATH;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;

/** Writes {@link FiveByteFormat}, and counts what it writes for the statistics file. */
final class FiveByteWriter implements TraceWriter {
  private static final long NO_LINE = -1;

  private final TraceOutput output;
  private final Fetches fetches;
  private final int lineSize;
  private final SpexStatistics statistics;
  private final byte[] buffer = new byte[RECORD << 13];
  private int length;

  /** The correct path's alone, so that its records are the same at every depth. */
  private long lastLine = NO_LINE;

  FiveByteWriter(TraceOutput output, Fetches fetches, int lineSize, SpexStatistics statistics) {
    this.output = output;
    this.fetches = fetches;
    this.lineSize = lineSize;
    this.statistics = statistics;
  }

  private void put(int tag, long address) {
    if (address >>> Integer.SIZE != 0) {
      output.abandon(address);
      return;
    }
    if (length == buffer.length) {
      finish();
    }
    buffer[length++] = (byte) tag;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      buffer[length++] = (byte) (address >>> shift);
    }
  }

  /** Returns the line of the last instruction. */
  private long putRun(int tag, long address, int count, long lineBefore) {
    long line = lineBefore;
    for (int i = 0; i < count && fetches != Fetches.MEMORY; i++) {
      long instruction = address + (long) i * INSTRUCTION_BYTES;
      if (fetches == Fetches.FULL || (instruction & -lineSize) != line) {
        put(tag, instruction);
      }
      line = instruction & -lineSize;
    }
    return line;
  }

  @Override
  public void finish() {
    statistics.addRecords(buffer, length);
    output.write(buffer, length);
    length = 0;
  }

  @Override
  public void instructions(long address, int count, int site) {
    statistics.instructions += count;
    lastLine = putRun(FETCH, address, count, lastLine);
  }

  @Override
  public void fetch(long address, int size) {
    instructions(address, 1, Symbols.NONE);
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    boolean write = kind == AccessKind.WRITE;
    statistics.reads += write ? 0 : 1;
    statistics.writes += write ? 1 : 0;
    put(write ? WRITE : READ, address);
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    statistics.branches++;
  }

  @Override
  public void wrongPath(WrongPath path) {
    statistics.add(path);
    long line = NO_LINE;
    for (int op = 0; op < path.size(); op++) {
      if (path.kind(op) == WrongPath.INSTRUCTIONS) {
        line = putRun(FETCH + WRONG_PATH, path.address(op), path.length(op), line);
      } else {
        put((path.kind(op) == WrongPath.READ ? READ : WRITE) + WRONG_PATH, path.address(op));
      }
    }
  }

  @Override
  public void switchTo(int core) {
    statistics.cores = Math.max(statistics.cores, core + 1);
  }

  @Override
  public void region(int region) {
    statistics.regions += region == Symbols.NONE ? 0 : 1;
  }

  @Override
  public void wake() {}

  @Override
  public void value(long bits) {}

  @Override
  public void allocate(long bytes, int site, int origin) {}

  @Override
  public void task() {}

  @Override
  public void copyBack(long address, int size) {}

  @Override
  public void invalidate(long address, int size) {}
}
