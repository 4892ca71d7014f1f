package io.jspex.examples.graph;

import io.jspex.examples.input.TextInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The graph file formats, and how a file's is recognised. */
public enum GraphFormat {
  GR,
  COL,
  SNAP,
  METIS;

  /** Reads a file in the given format, or else in the one that its name or first line shows. */
  public static Graph read(Path file, Optional<GraphFormat> format) {
    return TextInput.read(
        file,
        input -> {
          // Its size line would pass for an edge or for a METIS header.
          if (input.lineText().startsWith("%%matrixmarket")) {
            throw input.error("this is a Matrix Market file, which is not read as a graph");
          }
          return switch (format.orElseGet(() -> detect(input))) {
            case GR, COL -> new DimacsReader(input).read();
            case SNAP -> new SnapReader(input).read();
            case METIS -> new MetisReader(input).read();
          };
        });
  }

  private static GraphFormat detect(TextInput input) {
    String firstWord = input.word("").toLowerCase(Locale.ROOT);
    if (List.of("c", "p", "a", "e").contains(firstWord)) {
      return GR;
    }
    return switch (input.extension()) {
      case "gr" -> GR;
      case "col" -> COL;
      case "graph", "metis" -> METIS;
      case "txt", "tsv", "edges", "el", "snap" -> SNAP;
      default -> {
        if (!firstWord.startsWith("#")) {
          throw input.error(
              "cannot tell this graph's format; give --format gr, col, snap or metis");
        }
        yield SNAP;
      }
    };
  }
}
