package io.jspex.examples.circuit;

import io.jspex.examples.input.TextInput;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The circuit file formats, and how a file's is recognised. */
public enum CircuitFormat {
  BENCH,
  NET;

  /** Reads a file in the given format, or else in the one that its name or first line shows. */
  public static CircuitFile read(Path file, Optional<CircuitFormat> format) {
    return TextInput.read(
        file,
        input ->
            switch (format.orElseGet(() -> detect(input))) {
              case BENCH -> CircuitFile.of(new BenchReader(input).read());
              case NET -> new GaloisReader(input).read();
            });
  }

  private static CircuitFormat detect(TextInput input) {
    String extension = input.extension();
    if (extension.equals("bench") || extension.equals("net")) {
      return extension.equals("net") ? NET : BENCH;
    }
    String line = input.lineText();
    if (Stream.of("//", "inputs", "outputs", "finish", "netlist", "initlist", "outvalues")
        .anyMatch(line::startsWith)) {
      return NET;
    }
    if (Stream.of("#", "input", "output").anyMatch(line::startsWith)) {
      return BENCH;
    }
    throw input.error("cannot tell this circuit's format; give --format bench or net");
  }
}
