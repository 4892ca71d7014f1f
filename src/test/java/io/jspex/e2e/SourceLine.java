package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A line of a guest's source. */
record SourceLine(String file, int number) {
  /** The one line that ends in this comment. */
  static SourceLine of(Class<?> guest, String comment) {
    Path source = Fork.ROOT.resolve("src/test/java/" + guest.getName().replace('.', '/') + ".java");
    try {
      List<String> lines = Files.readAllLines(source);
      List<String> marked = lines.stream().filter(line -> line.endsWith("// " + comment)).toList();
      assertThat(marked).as("lines marked '%s'", comment).hasSize(1);
      return new SourceLine(source.getFileName().toString(), lines.indexOf(marked.get(0)) + 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return file + ":" + number;
  }
}
