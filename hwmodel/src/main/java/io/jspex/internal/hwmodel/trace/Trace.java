package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A trace in any format, to be read once. Whatever is wrong with it is a UsageException. */
public final class Trace {
  /** What a trace turned out to hold. */
  public record Contents(
      int cores, boolean hasInstructions, boolean hasWrongPaths, boolean hasReferences) {}

  private final TraceInput input;
  private final TraceFormat format;
  private final TraceHeader header;
  private final @Nullable BlockReader blocks;
  private final @Nullable StatisticsFile statistics;

  private Trace(TraceInput input, TraceFormat format, @Nullable Path file) {
    this.input = input;
    this.format = format;
    boolean fiveBytes = format == TraceFormat.IDTRACE;
    blocks = format == TraceFormat.JSPEX ? new BlockReader(input) : null;
    statistics = fiveBytes && file != null ? StatisticsFile.readBeside(file) : null;
    String name = input.name;
    if (blocks != null) {
      header = NativeReader.readHeader(name, blocks);
    } else if (statistics != null) {
      header = new TraceHeader(name, format, false, statistics.fetches(), statistics.origin());
    } else if (fiveBytes) {
      header = new TraceHeader(name, format, false, FiveByteFormat.fetchesIn(input.head), null);
    } else {
      header = new TraceHeader(name, format, false, Fetches.FULL, PathOrigin.NO_PATHS);
    }
  }

  /** Opens a trace that has no files beside it. */
  public static Trace open(
      String name,
      InputStream raw,
      @Nullable TraceFormat demanded,
      @Nullable TraceFormat dineroFormat) {
    return open(name, null, raw, demanded, dineroFormat);
  }

  /**
   * Reads enough to know the format. The caller closes the stream.
   *
   * @param file where the stream comes from, if from a file
   * @param demanded the format, whatever the content looks like
   * @param dineroFormat din or xdin, unless the content is in a format that Dinero IV does not know
   */
  public static Trace open(
      String name,
      @Nullable Path file,
      InputStream raw,
      @Nullable TraceFormat demanded,
      @Nullable TraceFormat dineroFormat) {
    TraceInput input = new TraceInput(name, raw);
    if (input.head.length == 0) {
      throw new UsageException(name + ": the trace is empty");
    }
    TraceFormat format = demanded != null ? demanded : recognise(input, dineroFormat);
    if (format == null) {
      throw new UsageException(
          name + ": this looks like no known trace; name one with --format " + TraceFormat.CHOICES);
    }
    return new Trace(input, format, file);
  }

  private static @Nullable TraceFormat recognise(
      TraceInput input, @Nullable TraceFormat dineroFormat) {
    TraceFormat content = TraceFormat.ofContent(input.head);
    if (dineroFormat != null
        && (content == null || content == TraceFormat.DIN || content == TraceFormat.XDIN)) {
      return dineroFormat;
    }
    TraceFormat named = TraceFormat.ofFileName(input.name);
    // Two small bytes suggest ChampSim, and a damaged five-byte trace often has them.
    boolean doubtful =
        content == TraceFormat.CHAMPSIM
            && named == TraceFormat.IDTRACE
            && !ChampSimReader.fills(input.head);
    return content == null || doubtful ? named : content;
  }

  public TraceFormat format() {
    return format;
  }

  public TraceHeader header() {
    return header;
  }

  /** Sends the trace to a sink, and calls {@code progress} every few thousand records. */
  public Contents sendTo(
      ReferenceSink sink, Symbols symbols, RecordCounts counts, Runnable progress) {
    return switch (format) {
      case DIN -> send(new DinReader(input), new Feeder(sink, counts), progress);
      case XDIN -> send(new XdinReader(input), new Feeder(sink, counts), progress);
      case LACKEY -> send(new LackeyReader(input), new Feeder(sink, counts), progress);
      case CHAMPSIM -> send(new ChampSimReader(input), new Feeder(sink, counts), progress);
      case IDTRACE, JSPEX -> {
        if (!counts.takesAll()) {
          throw new UsageException(
              "-skipcount, -maxcount and -flushcount are not supported on "
                  + (blocks == null ? "a five-byte" : "a jspex")
                  + " trace; observe.skip and observe.limit count instructions");
        }
        yield blocks == null
            ? new FiveByteReader(input, sink).readAll(statistics, progress)
            : new NativeReader(blocks, symbols, sink).readAll(progress);
      }
    };
  }

  private Contents send(RecordReader reader, Feeder feeder, Runnable progress) {
    ReadAhead.forEachBatch(
        reader,
        batch -> {
          progress.run();
          return feeder.feed(batch);
        });
    if (!feeder.sawRecords) {
      String hint = format == TraceFormat.LACKEY ? "; Lackey needs --trace-mem=yes" : "";
      throw new UsageException(input.name + ": the trace holds no references" + hint);
    }
    if (feeder.skippedEverything()) {
      throw new UsageException(input.name + ": the trace ends before -skipcount does");
    }
    return new Contents(1, feeder.sentInstructions, false, false);
  }
}
