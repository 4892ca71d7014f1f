package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;

/** The fields of a wrong path in jspex's own format, after its site. */
final class NativePaths {
  private static final int KIND_BITS = 2;
  private static final Stop[] STOPS = Stop.values();

  /** An op is at most four numbers. */
  private static final int LONGEST_OP = 40;

  private NativePaths() {}

  static void write(WrongPath path, long nextCode, long lastData, BlockWriter out) {
    out.reserve(path.size() * LONGEST_OP);
    out.unsigned(path.stop.index);
    out.unsigned(path.branches);
    out.unsigned(path.unplaced);
    out.unsigned(path.size());
    long code = nextCode;
    long data = lastData;
    for (int op = 0; op < path.size(); op++) {
      long address = path.address(op);
      out.unsigned((long) path.length(op) << KIND_BITS | path.kind(op));
      if (path.kind(op) == WrongPath.INSTRUCTIONS) {
        out.signed(address - code);
        code = address + (long) path.length(op) * ReferenceSink.INSTRUCTION_BYTES;
      } else {
        out.signed(address - data);
        data = address;
        out.unsigned(path.needs(op));
        if (path.kind(op) == WrongPath.READ) {
          out.unsigned(path.gives(op));
        }
      }
    }
  }

  /** Fills a path that has been cleared. */
  static void read(WrongPath path, long nextCode, long lastData, BlockReader in) {
    path.stop = STOPS[in.upTo(STOPS.length - 1, "reason for a stop")];
    path.branches = in.upTo(Batch.LARGEST_SIZE, "number of branches");
    path.unplaced = in.upTo(Batch.LARGEST_SIZE, "number of accesses");
    long code = nextCode;
    long data = lastData;
    for (int left = in.upTo(Batch.LARGEST_SIZE, "number of ops"); left > 0; left--) {
      int shape = in.upTo(Batch.LARGEST_SIZE << KIND_BITS, "op of a wrong path");
      int length = shape >> KIND_BITS;
      switch (shape & ((1 << KIND_BITS) - 1)) {
        case WrongPath.INSTRUCTIONS -> {
          code += in.signed();
          path.addInstructions(code, length);
          code += (long) length * ReferenceSink.INSTRUCTION_BYTES;
        }
        case WrongPath.READ -> {
          data += in.signed();
          path.addRead(data, length, in.unsigned(), in.unsigned());
        }
        case WrongPath.WRITE -> {
          data += in.signed();
          path.addWrite(data, length, in.unsigned());
        }
        default -> throw in.damage("unknown op " + shape + " in a wrong path");
      }
    }
  }
}
