package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.FiveByteFormat.FETCH;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.READ;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.RECORD;
import static io.jspex.internal.hwmodel.trace.FiveByteFormat.WRONG_PATH;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link FiveByteFormat}. As in din, every reference is an aligned word of four bytes. Tagged
 * records in a row make one wrong path.
 */
final class FiveByteReader {
  private static final int WORD = 4;
  private static final int MOST_OPS = 1 << 20;

  private final TraceInput input;
  private final ReferenceSink sink;
  private final WrongPath path = new WrongPath();
  private final CRC32 checksum = new CRC32();
  private long offset;
  private boolean hasInstructions;
  private boolean hasWrongPaths;

  FiveByteReader(TraceInput input, ReferenceSink sink) {
    this.input = input;
    this.sink = sink;
  }

  Trace.Contents readAll(@Nullable StatisticsFile statistics, Runnable progress) {
    byte[] bytes = new byte[RECORD << 13];
    for (int length; (length = input.read(bytes, 0, bytes.length)) > 0; ) {
      checksum.update(bytes, 0, length);
      for (int start = 0; start < length; start += RECORD, offset += RECORD) {
        if (length - start < RECORD) {
          throw input.damageAt(
              offset, "the last record is cut short, at " + (length - start) + " of 5 bytes");
        }
        take(bytes[start] & 0xff, FiveByteFormat.addressAt(bytes, start) & -WORD);
      }
      progress.run();
    }
    endPath();
    if (statistics != null) {
      compareWith(statistics);
    }
    return new Trace.Contents(1, hasInstructions, hasWrongPaths, false);
  }

  private void take(int tag, long address) {
    if (!FiveByteFormat.isTag(tag)) {
      throw input.damageAt(offset, "the tag " + tag + " is none of 0, 1, 2, 128, 129 and 130");
    }
    if (tag >= WRONG_PATH) {
      extendPath(tag - WRONG_PATH, address);
      return;
    }
    endPath();
    if (tag == FETCH) {
      hasInstructions = true;
      sink.fetch(address, WORD);
    } else {
      AccessKind kind = tag == READ ? AccessKind.READ : AccessKind.WRITE;
      sink.access(kind, address, WORD, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    }
  }

  private void extendPath(int kind, long address) {
    if (path.size() == MOST_OPS) {
      throw input.damageAt(offset, "a wrong path has more than " + MOST_OPS + " records");
    }
    if (kind == FETCH) {
      path.addInstructions(address, 1);
    } else if (kind == READ) {
      path.addRead(address, WORD, 0, 0);
    } else {
      path.addWrite(address, WORD, 0);
    }
  }

  private void endPath() {
    if (path.size() > 0) {
      hasWrongPaths = true;
      sink.wrongPath(path);
      path.clear(Symbols.NONE);
    }
  }

  private void compareWith(StatisticsFile statistics) {
    long records = statistics.count(StatisticsFile.RECORDS);
    String doubt = ", so it is damaged or comes from another run";
    if (offset / RECORD != records) {
      throw input.damageAt(
          offset,
          "the trace has %s records and %s says %s%s"
              .formatted(offset / RECORD, statistics.name(), records, doubt));
    }
    if (checksum.getValue() != statistics.count(StatisticsFile.CHECKSUM)) {
      throw input.damageAt(
          offset, "the trace's checksum is not that in " + statistics.name() + doubt);
    }
  }
}
