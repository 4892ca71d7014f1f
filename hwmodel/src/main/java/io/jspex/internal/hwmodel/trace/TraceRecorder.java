package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes references to a trace file on their way to another sink. For one thread at a time. */
public final class TraceRecorder implements ReferenceSink, Closeable {
  private final TraceOutput output;
  private final TraceWriter writer;
  private final ReferenceSink next;

  TraceRecorder(TraceOutput output, TraceWriter writer, ReferenceSink next) {
    this.output = output;
    this.writer = writer;
    this.next = next;
  }

  /**
   * Starts a trace: din if the name ends in {@code .din} or {@code .din.gz}, or else jspex's own
   * format. A name that ends in {@code .gz} is compressed.
   *
   * @throws io.jspex.internal.hwmodel.settings.UsageException if the file cannot be written
   */
  public static TraceRecorder open(Path file, Symbols symbols, ReferenceSink next) {
    TraceOutput output = TraceOutput.open(file, endsWith(file, ".gz"));
    TraceWriter writer =
        keepsValues(file) ? new NativeWriter(output, symbols) : new DinWriter(output);
    return new TraceRecorder(output, writer, next);
  }

  /** Whether a trace of this name has any use for {@link #value}. */
  public static boolean keepsValues(Path file) {
    return !endsWith(file, ".din") && !endsWith(file, ".din.gz");
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** Why recording stopped and left no file, or null. Ask after {@link #close}. */
  public @Nullable String failure() {
    return output.failure();
  }

  /** Gives the file its name. Later calls are passed on but not recorded. */
  @Override
  public void close() {
    writer.finish();
    output.close();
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
}
