package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A trace in any format, to be read once. Whatever is wrong with it is a UsageException. */
public final class Trace {
  /** What a trace turned out to hold. */
  public record Contents(int cores, boolean hasInstructions) {}

  private final TraceInput input;
  private final TraceFormat format;

  private Trace(TraceInput input, TraceFormat format) {
    this.input = input;
    this.format = format;
  }

  /**
   * Reads enough to know the format. The caller closes the stream.
   *
   * @param demanded the format, whatever the content looks like
   * @param dineroFormat din or xdin, unless the content is in a format that Dinero IV does not know
   */
  public static Trace open(
      String name,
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
    return new Trace(input, format);
  }

  private static @Nullable TraceFormat recognise(
      TraceInput input, @Nullable TraceFormat dineroFormat) {
    TraceFormat content = TraceFormat.ofContent(input.head);
    if (dineroFormat != null
        && (content == null || content == TraceFormat.DIN || content == TraceFormat.XDIN)) {
      return dineroFormat;
    }
    return content != null ? content : TraceFormat.ofFileName(input.name);
  }

  public TraceFormat format() {
    return format;
  }

  /** Sends the trace to a sink, and calls {@code progress} every few thousand records. */
  public Contents sendTo(
      ReferenceSink sink, Symbols symbols, RecordCounts counts, Runnable progress) {
    return switch (format) {
      case DIN -> send(new DinReader(input), new Feeder(sink, counts), progress);
      case XDIN -> send(new XdinReader(input), new Feeder(sink, counts), progress);
      case LACKEY -> send(new LackeyReader(input), new Feeder(sink, counts), progress);
      case CHAMPSIM -> send(new ChampSimReader(input), new Feeder(sink, counts), progress);
      case JSPEX -> {
        if (!counts.takesAll()) {
          throw new UsageException(
              "-skipcount, -maxcount and -flushcount are not supported on a jspex trace;"
                  + " observe.skip and observe.limit count instructions");
        }
        yield new NativeReader(input, symbols, sink).readAll(progress);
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
    return new Contents(1, feeder.sentInstructions);
  }
}
