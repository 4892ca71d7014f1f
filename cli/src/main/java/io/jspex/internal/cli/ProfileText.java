package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.code.BlockProfile;
import java.util.Locale;
import java.util.Map;

/** A block profile's totals and opcode mix, as IDtrace's {@code vcount} printed them. */
final class ProfileText {
  private ProfileText() {}

  static String of(BlockProfile profile) {
    StringBuilder text = new StringBuilder();
    profile.figures().forEach((name, figure) -> text.append(row(name, figure)));
    Map<String, Long> mix = profile.mix();
    long total = mix.values().stream().mapToLong(Long::longValue).sum();
    text.append(System.lineSeparator()).append(row("bytecodes", total));
    mix.forEach(
        (opcode, count) ->
            text.append(
                String.format(
                    Locale.ROOT, "  %-24s%,16d%7.1f%%%n", opcode, count, 100.0 * count / total)));
    return text.toString();
  }

  private static String row(String name, Number figure) {
    return figure instanceof Double
        ? String.format(Locale.ROOT, "%-26s%,16.2f%n", name, figure.doubleValue())
        : String.format(Locale.ROOT, "%-26s%,16d%n", name, figure.longValue());
  }
}
