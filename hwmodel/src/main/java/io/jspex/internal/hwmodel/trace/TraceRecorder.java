package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.Closeable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes references to a trace file on their way to another sink. For one thread at a time. */
public final class TraceRecorder implements ReferenceSink, Closeable {
  private static final Pattern DIN = Pattern.compile("(?i)\\.din(\\.gz)?$");
  private static final Pattern FIVE_BYTES = Pattern.compile("(?i)\\.(trc|sptr)(\\.gz)?$");

  private final TraceOutput output;
  private final TraceWriter writer;
  private final ReferenceSink next;
  private @Nullable SideFile statistics;

  /** A file whose text is known once the trace is whole. */
  private record SideFile(TraceOutput output, Supplier<String> text) {}

  TraceRecorder(TraceOutput output, TraceWriter writer, ReferenceSink next) {
    this.output = output;
    this.writer = writer;
    this.next = next;
  }

  /**
   * Starts a trace of a machine's run: din if the name ends in {@code .din}, five-byte records if
   * in {@code .trc} or {@code .sptr}, or else jspex's own format. A further {@code .gz} compresses.
   *
   * @throws UsageException if the file cannot be written
   */
  public static TraceRecorder open(Path file, Symbols symbols, ObservedMachine machine) {
    return open(file, machine.settings(), symbols, machine);
  }

  /** The same in front of any sink, for references that were made with these settings. */
  public static TraceRecorder open(
      Path file, Settings settings, Symbols symbols, ReferenceSink next) {
    if (settings.flag("trace.operands") && !keepsValues(file)) {
      throw new UsageException(
          "trace.operands needs a trace.file in jspex's own format, not " + file);
    }
    PathOrigin origin = PathOrigin.of(settings);
    Fetches fetches = Objects.requireNonNull(Fetches.named(settings.choice("trace.records")));
    if (FIVE_BYTES.matcher(file.toString()).find()) {
      return openFiveBytes(file, fetches, settings.integer("trace.line_size"), origin, next);
    }
    if (fetches != Fetches.FULL) {
      throw new UsageException(
          "trace.records = %s needs a trace.file that ends in .trc or .sptr, not %s"
              .formatted(fetches.label(), file));
    }
    TraceOutput output = create(file);
    TraceWriter writer =
        keepsValues(file)
            ? new NativeWriter(output, symbols, origin, ValueDetail.ofRun(settings))
            : new DinWriter(output);
    return new TraceRecorder(output, writer, next);
  }

  private static TraceRecorder openFiveBytes(
      Path file, Fetches fetches, int lineSize, PathOrigin origin, ReferenceSink next) {
    TraceOutput output = create(file);
    SpexStatistics counts = new SpexStatistics();
    TraceRecorder recorder =
        new TraceRecorder(output, new FiveByteWriter(output, fetches, lineSize, counts), next);
    Path beside = StatisticsFile.beside(file);
    try {
      if (beside != null) {
        recorder.statistics =
            new SideFile(
                create(beside), () -> counts.toFile(beside.toString(), fetches, origin).render());
      }
    } catch (UsageException e) {
      output.abandon(String.valueOf(e.getMessage()));
      throw e;
    }
    return recorder;
  }

  private static TraceOutput create(Path file) {
    return TraceOutput.open(file, file.toString().toLowerCase(Locale.ROOT).endsWith(".gz"));
  }

  /** Whether a trace of this name has any use for {@link #value}. */
  public static boolean keepsValues(Path file) {
    return !DIN.matcher(file.toString()).find() && !FIVE_BYTES.matcher(file.toString()).find();
  }

  /** Why recording stopped and left no file, or null. Ask after {@link #close}. */
  public @Nullable String failure() {
    String failure = output.failure();
    return failure != null || statistics == null ? failure : statistics.output().failure();
  }

  /** Gives the file its name. Later calls are passed on but not recorded. */
  @Override
  public void close() {
    writer.finish();
    output.close();
    String failure = output.failure();
    if (statistics != null && failure != null) {
      statistics.output().abandon(failure);
    } else if (statistics != null) {
      byte[] text = statistics.text().get().getBytes(StandardCharsets.UTF_8);
      statistics.output().write(text, text.length);
      statistics.output().close();
    }
  }

  @Override
  public void switchTo(int core) {
    writer.switchTo(core);
    next.switchTo(core);
  }

  @Override
  public void wake() {
    writer.wake();
    next.wake();
  }

  @Override
  public void instructions(long address, int count, int site) {
    writer.instructions(address, count, site);
    next.instructions(address, count, site);
  }

  @Override
  public void fetch(long address, int size) {
    writer.fetch(address, size);
    next.fetch(address, size);
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    writer.access(kind, address, size, site, field, origin);
    next.access(kind, address, size, site, field, origin);
  }

  @Override
  public void value(long bits) {
    writer.value(bits);
    next.value(bits);
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    writer.branch(address, traits, taken, site, label);
    next.branch(address, traits, taken, site, label);
  }

  @Override
  public void allocate(long bytes, int site, int origin) {
    writer.allocate(bytes, site, origin);
    next.allocate(bytes, site, origin);
  }

  @Override
  public void region(int region) {
    writer.region(region);
    next.region(region);
  }

  @Override
  public void task() {
    writer.task();
    next.task();
  }

  @Override
  public void copyBack(long address, int size) {
    writer.copyBack(address, size);
    next.copyBack(address, size);
  }

  @Override
  public void invalidate(long address, int size) {
    writer.invalidate(address, size);
    next.invalidate(address, size);
  }

  @Override
  public void intrinsicStep(long address, int site) {
    writer.intrinsicStep(address, site);
    next.intrinsicStep(address, site);
  }

  @Override
  public void method(MethodCode code) {
    writer.method(code);
    next.method(code);
  }

  @Override
  public void wrongPath(WrongPath path) {
    writer.wrongPath(path);
    next.wrongPath(path);
  }

  @Override
  public void reference(long target) {
    writer.reference(target);
    next.reference(target);
  }

  @Override
  public void prefetch(long address, int bytes, int site) {
    writer.prefetch(address, bytes, site);
    next.prefetch(address, bytes, site);
  }

  @Override
  public void markRemote(long address, int bytes) {
    writer.markRemote(address, bytes);
    next.markRemote(address, bytes);
  }

  @Override
  public void operand(int kind, long instruction, long register) {
    writer.operand(kind, instruction, register);
    next.operand(kind, instruction, register);
  }

  @Override
  public void local(long instruction, long bits) {
    writer.local(instruction, bits);
    next.local(instruction, bits);
  }

  @Override
  public void zeroed(long address, long bytes) {
    writer.zeroed(address, bytes);
    next.zeroed(address, bytes);
  }

  @Override
  public void copied(long from, long to, long bytes) {
    writer.copied(from, to, bytes);
    next.copied(from, to, bytes);
  }

  @Override
  public void switchThread() {
    writer.switchThread();
    next.switchThread();
  }
}
