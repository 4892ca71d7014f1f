package io.jspex.internal.hwmodel.trace;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;

/** Repeats the calls that {@link NativeWriter} recorded. */
final class NativeReader {
  private static final int LAST_CORE = 0xffff;

  private final BlockReader in;
  private final Symbols symbols;
  private final ReferenceSink sink;

  /** Our id for each of the file's. */
  private final IntArrayList ids = IntArrayList.from(Symbols.NONE);

  private long nextCode;
  private long lastData;
  private long siteInFile;
  private int site;
  private int field;
  private int origin;
  private int cores = 1;
  private boolean hasInstructions;

  NativeReader(TraceInput input, Symbols symbols, ReferenceSink sink) {
    in = new BlockReader(input);
    this.symbols = symbols;
    this.sink = sink;
  }

  Trace.Contents readAll(Runnable progress) {
    while (in.nextBlock()) {
      readBlock();
      progress.run();
    }
    return new Trace.Contents(cores, hasInstructions);
  }

  private void readBlock() {
    while (in.hasRecord()) {
      int tag = in.tag();
      if (tag >= NativeFormat.ACCESS) {
        access(tag);
      } else {
        other(tag);
      }
    }
  }

  private void access(int tag) {
    AccessKind kind =
        switch (tag & NativeFormat.KIND_MASK) {
          case NativeFormat.READ -> AccessKind.READ;
          case NativeFormat.WRITE -> AccessKind.WRITE;
          case NativeFormat.MISC -> AccessKind.MISC;
          default -> throw in.damage("unknown record " + tag);
        };
    lastData += in.signed();
    int sizeCode = (tag >> NativeFormat.SIZE_SHIFT) & NativeFormat.SIZE_FOLLOWS;
    int size = sizeCode == NativeFormat.SIZE_FOLLOWS ? size() : 1 << sizeCode;
    if ((tag & NativeFormat.NEW_SITE) != 0) {
      site();
    }
    if ((tag & NativeFormat.NEW_DATA) != 0) {
      field = symbol();
      origin = symbol();
    }
    sink.access(kind, lastData, size, site, field, origin);
  }

  private void other(int tag) {
    switch (tag) {
      case NativeFormat.SWITCH -> {
        int core = in.upTo(LAST_CORE, "core");
        cores = Math.max(cores, core + 1);
        sink.switchTo(core);
      }
      case NativeFormat.WAKE -> sink.wake();
      case NativeFormat.INSTRUCTIONS -> {
        long address = nextCode + in.signed();
        int count = size();
        nextCode = address + (long) count * ReferenceSink.INSTRUCTION_BYTES;
        hasInstructions = true;
        sink.instructions(address, count, site());
      }
      case NativeFormat.FETCH -> {
        long address = nextCode + in.signed();
        int size = size();
        nextCode = address + size;
        hasInstructions = true;
        sink.fetch(address, size);
      }
      case NativeFormat.VALUE -> sink.value(in.signed());
      case NativeFormat.BRANCH_NOT_TAKEN, NativeFormat.BRANCH_TAKEN ->
          sink.branch(
              nextCode + in.signed(),
              in.upTo(Integer.MAX_VALUE, "set of traits"),
              tag == NativeFormat.BRANCH_TAKEN,
              site(),
              symbol());
      case NativeFormat.ALLOCATE -> sink.allocate(in.unsigned(), site(), symbol());
      case NativeFormat.REGION -> sink.region(symbol());
      case NativeFormat.TASK -> sink.task();
      case NativeFormat.COPY_BACK -> sink.copyBack(in.unsigned(), size());
      case NativeFormat.INVALIDATE -> sink.invalidate(in.unsigned(), size());
      default -> ids.add(symbols.intern(definition(tag)));
    }
  }

  private Symbols.Symbol definition(int tag) {
    return switch (tag) {
      case NativeFormat.LINE_SYMBOL -> line();
      case NativeFormat.FIELD_SYMBOL -> new Symbols.Field(in.text());
      case NativeFormat.ALLOCATION_SYMBOL -> new Symbols.Allocation(in.text(), line());
      case NativeFormat.REGION_SYMBOL -> new Symbols.Region(in.text());
      case NativeFormat.BRANCH_SYMBOL -> new Symbols.Branch(in.text());
      default -> throw in.damage("unknown record " + tag);
    };
  }

  private Symbols.Line line() {
    return new Symbols.Line(in.text(), in.text(), in.text(), (int) in.signed());
  }

  private int size() {
    return in.upTo(Integer.MAX_VALUE, "size");
  }

  private int site() {
    siteInFile += in.signed();
    site = idOf(siteInFile);
    return site;
  }

  private int symbol() {
    return idOf(in.unsigned());
  }

  private int idOf(long idInFile) {
    if (idInFile < 0 || idInFile >= ids.size()) {
      throw in.damage("symbol " + idInFile + " has not been defined");
    }
    return ids.get((int) idInFile);
  }
}
