package io.jspex.internal.hwmodel.trace;

import com.carrotsearch.hppc.IntArrayList;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.LinkedHashMap;
import java.util.Map;

/** Repeats the calls that {@link NativeWriter} recorded. */
final class NativeReader {
  private static final int LAST_CORE = 0xffff;
  private static final long LARGEST_ARRAY = (long) Integer.MAX_VALUE * Long.BYTES;

  private final BlockReader in;
  private final Symbols symbols;
  private final ReferenceSink sink;

  /** Our id for each of the file's. */
  private final IntArrayList ids = IntArrayList.from(Symbols.NONE);

  private final WrongPath path = new WrongPath();

  private long nextCode;
  private long lastData;
  private long siteInFile;
  private int site;
  private int field;
  private int origin;
  private int cores = 1;
  private boolean hasInstructions;
  private boolean hasWrongPaths;
  private boolean hasReferences;

  /** Takes over after {@link #readHeader}. */
  NativeReader(BlockReader in, Symbols symbols, ReferenceSink sink) {
    this.in = in;
    this.symbols = symbols;
    this.sink = sink;
  }

  static TraceHeader readHeader(String name, BlockReader in) {
    if (in.version == NativeFormat.FIRST_VERSION) {
      return new TraceHeader(name, TraceFormat.JSPEX, false, Fetches.FULL, PathOrigin.NO_PATHS);
    }
    Map<String, String> settings = new LinkedHashMap<>();
    in.nextBlock();
    while (in.hasRecord()) {
      if (in.tag() != NativeFormat.SETTING) {
        throw in.damage("the first block may hold only settings");
      }
      settings.put(in.text(), in.text());
    }
    ValueDetail values =
        new ValueDetail(
            in.version > NativeFormat.VERSION_WITHOUT_OPERANDS,
            Boolean.parseBoolean(settings.remove(NativeFormat.HAS_LOCALS)),
            Boolean.parseBoolean(settings.remove(NativeFormat.HAS_REGISTERS)));
    PathOrigin origin = PathOrigin.parse(settings);
    if (origin == null) {
      throw in.damage("the first block does not give " + PathOrigin.DEPTH);
    }
    return new TraceHeader(name, TraceFormat.JSPEX, true, Fetches.FULL, origin, values);
  }

  Trace.Contents readAll(Runnable progress) {
    while (in.nextBlock()) {
      readBlock();
      progress.run();
    }
    return new Trace.Contents(cores, hasInstructions, hasWrongPaths, hasReferences);
  }

  private void readBlock() {
    while (in.hasRecord()) {
      int tag = in.tag();
      if (tag >= NativeFormat.ACCESS) {
        access(tag);
      } else if (tag >= NativeFormat.LOCALS_METHOD) {
        values(tag);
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
      case NativeFormat.INTRINSIC_STEP -> {
        long address = nextCode + in.signed();
        nextCode = address + ReferenceSink.INSTRUCTION_BYTES;
        hasInstructions = true;
        sink.intrinsicStep(address, site());
      }
      case NativeFormat.METHOD -> sink.method(NativeMethods.read(in, false));
      case NativeFormat.WRONG_PATH -> {
        path.clear(site());
        NativePaths.read(path, nextCode, lastData, in);
        hasWrongPaths = true;
        sink.wrongPath(path);
      }
      case NativeFormat.VALUE -> sink.value(in.signed());
      case NativeFormat.REFERENCE -> {
        hasReferences = true;
        sink.reference(in.signed());
      }
      case NativeFormat.PREFETCH -> sink.prefetch(lastData + in.signed(), size(), site());
      case NativeFormat.MARK_REMOTE -> sink.markRemote(in.unsigned(), size());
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

  private void values(int tag) {
    if (in.version <= NativeFormat.VERSION_WITHOUT_OPERANDS) {
      throw in.damage("unknown record " + tag);
    }
    switch (tag) {
      case NativeFormat.LOCALS_METHOD -> sink.method(NativeMethods.read(in, true));
      case NativeFormat.LOCAL -> sink.local(nextCode + in.signed(), in.signed());
      case NativeFormat.ZEROED -> sink.zeroed(lastData + in.signed(), rangeSize());
      case NativeFormat.COPIED ->
          sink.copied(lastData + in.signed(), lastData + in.signed(), rangeSize());
      case NativeFormat.SWITCH_THREAD -> sink.switchThread();
      default -> operand(tag);
    }
  }

  private void operand(int tag) {
    int kind = (tag & ~NativeFormat.HAS_REGISTER) - NativeFormat.OPERAND;
    if (kind < 0 || kind > Operand.COPIED) {
      throw in.damage("unknown record " + tag);
    }
    long instruction = nextCode + in.signed();
    boolean hasRegister = (tag & NativeFormat.HAS_REGISTER) != 0;
    sink.operand(kind, instruction, hasRegister ? instruction + in.signed() : Operand.NO_REGISTER);
  }

  private long rangeSize() {
    long bytes = in.unsigned();
    if (bytes < 0 || bytes > LARGEST_ARRAY) {
      throw in.damage("the size " + Long.toUnsignedString(bytes) + " is impossible");
    }
    return bytes;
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
