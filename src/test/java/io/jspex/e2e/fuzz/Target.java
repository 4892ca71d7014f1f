package io.jspex.e2e.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A reader, and valid samples of what it reads.
 *
 * @param samples each is copied, with the others, to the folder where one of them is then damaged
 * @param isFile false for words of a command line, whose errors have no file to name
 * @param takesGzip whether the samples may be packed
 */
record Target(
    String name,
    List<Path> samples,
    boolean isFile,
    boolean takesGzip,
    List<String> vocabulary,
    Reader reader) {

  /** Reads a file, and returns text that differs if it was understood differently. */
  interface Reader {
    String read(Path file) throws IOException;
  }

  static Target of(String name, List<Path> samples, Reader reader) {
    return new Target(name, samples, true, true, List.of(), reader);
  }

  Target unpacked() {
    return new Target(name, samples, isFile, false, vocabulary, reader);
  }

  Target ofWords() {
    return new Target(name, samples, false, false, vocabulary, reader);
  }

  Target knowing(List<String> words) {
    return new Target(name, samples, isFile, takesGzip, words, reader);
  }
}
