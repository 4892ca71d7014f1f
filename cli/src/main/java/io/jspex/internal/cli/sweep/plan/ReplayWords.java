package io.jspex.internal.cli.sweep.plan;

import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.DineroFlags;
import io.jspex.internal.hwmodel.trace.RecordCounts;
import io.jspex.internal.hwmodel.trace.Trace;
import io.jspex.internal.hwmodel.trace.TraceFormat;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What follows {@code replay}: traces, {@code --format} and {@code --dinero}. */
public record ReplayWords(List<String> traces, @Nullable String format, @Nullable String dinero) {
  private static final String FORMAT = "--format";
  private static final String DINERO = "--dinero";

  /** A way to read a trace. Points with equal ones can share a pass. */
  public record Reading(
      String trace,
      @Nullable TraceFormat demanded,
      @Nullable TraceFormat dineroFormat,
      RecordCounts counts) {

    public <T> T open(Path directory, Function<Trace, T> reader) {
      File file = Fingerprints.fileOf(directory, trace);
      if (!file.isFile()) {
        String why = file.exists() || trace.equals("-") ? "a sweep needs a file" : "no such file";
        throw new UsageException("cannot read " + trace + ": " + why);
      }
      try (InputStream in = new FileInputStream(file)) {
        return reader.apply(Trace.open(trace, file.toPath(), in, demanded, dineroFormat));
      } catch (IOException e) {
        throw new UsageException("cannot read " + trace + ": " + Text.reason(e), e);
      }
    }
  }

  public static ReplayWords parse(List<String> words) {
    List<String> traces = new ArrayList<>();
    String format = null;
    String dinero = null;
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (!word.startsWith("--")) {
        traces.add(word);
        continue;
      }
      String[] option = word.split("=", 2);
      if (!option[0].equals(FORMAT) && !option[0].equals(DINERO)) {
        throw new UsageException("unknown option '" + option[0] + "'; see jspex sweep --help");
      }
      if (option.length == 1 && !rest.hasNext()) {
        throw new UsageException(word + " needs a value");
      }
      String value = option.length == 2 ? option[1] : rest.next();
      if (option[0].equals(FORMAT)) {
        format = value;
      } else {
        dinero = value;
      }
    }
    if (traces.isEmpty()) {
      throw new UsageException("replay needs a trace");
    }
    return new ReplayWords(traces, format, dinero);
  }

  /** The same options for one trace. */
  public List<String> wordsFor(String trace) {
    List<String> words = new ArrayList<>(List.of(trace));
    if (format != null) {
      words.addAll(List.of(FORMAT, format));
    }
    if (dinero != null) {
      words.addAll(List.of(DINERO, dinero));
    }
    return words;
  }

  Map<String, String> impliedSettings() {
    return dinero == null ? Map.of() : DineroFlags.parse(dinero).settings();
  }

  public Reading reading() {
    DineroFlags flags = dinero == null ? null : DineroFlags.parse(dinero);
    return new Reading(
        traces.get(0),
        format == null ? null : TraceFormat.named(format),
        flags == null ? null : flags.format(),
        flags == null ? RecordCounts.ALL : flags.counts());
  }
}
