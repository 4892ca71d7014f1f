package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One call of {@link Main}, in this JVM. */
record Run(int status, String out, String err) {
  interface Entry {
    int run(List<String> arguments, PrintStream out, PrintStream err);
  }

  static Run of(String... arguments) {
    return through(Main::run, arguments);
  }

  static Run through(Entry main, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Charset utf8 = StandardCharsets.UTF_8;
    int status =
        main.run(
            List.of(arguments), new PrintStream(out, true, utf8), new PrintStream(err, true, utf8));
    return new Run(status, out.toString(utf8), err.toString(utf8));
  }

  /** Runs the serial example that suits the file's name. */
  static Run on(Path file, String... more) {
    String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
    String example = name.contains(".bench") || name.contains(".net") ? "des" : "sssp";
    return of(
        Stream.concat(Stream.of(example, "--serial", "--input", file.toString()), Stream.of(more))
            .toArray(String[]::new));
  }

  String answer() {
    assertThat(status).as(err).isZero();
    assertThat(out).hasLineCount(1);
    return out.strip();
  }

  String refusal() {
    assertThat(status).as(out).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("jspex: ").hasLineCount(1);
    return err;
  }
}
