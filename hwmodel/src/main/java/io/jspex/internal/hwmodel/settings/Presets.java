package io.jspex.internal.hwmodel.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The machines that come with jspex. */
public final class Presets {
  /** The machine of a run that names none. */
  public static final String DEFAULT = "desktop";

  private static final List<String> NAMES =
      List.of(
          "desktop",
          "swarm",
          "nexion",
          "chronos",
          "chronos-riscv",
          "limits",
          "htm-eager",
          "htm-lazy",
          "htm-best-effort",
          "retcon",
          "implicit-tm",
          "spex",
          "wrong-path-prefetch",
          "wrong-execution-cache",
          "wrong-path-replacement",
          "nsp-sdp",
          "friendly-fire",
          "ideal-prefetch",
          "non-referenced-prefetch-cache",
          "read-miss-prediction",
          "sttram",
          "fetch-models",
          "multithreading-prefetch",
          "intel-access-patterns",
          "trace-speculation",
          "operand-prefetch",
          "address-correlation",
          "tls",
          "ordered-stm",
          "superthreaded",
          "loop-speculation",
          "gpu-tls",
          "gpu-value-prediction",
          "gpu-tags");

  private Presets() {}

  public static List<String> names() {
    return NAMES;
  }

  /** What a preset is, in one line: the first comment of its file. */
  public static String title(String name) {
    String text = text(name);
    return text.substring("#".length(), text.indexOf('\n')).strip();
  }

  static String text(String name) {
    String resource = "/io/jspex/internal/presets/" + name + ".conf";
    try (InputStream in = Presets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + resource);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
