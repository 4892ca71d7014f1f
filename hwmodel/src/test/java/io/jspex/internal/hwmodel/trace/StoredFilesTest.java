package io.jspex.internal.hwmodel.trace;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.code.BlockProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files of one run of a loop with twelve trips, whose counts its summary gave. Never regenerate
 * them: they stand for what users have stored. An editor may have changed their line ends.
 */
class StoredFilesTest {
  @TempDir Path folder;

  /** Copies a binary file and the text beside it, and returns the first. */
  private Path restore(String binary, String text, String lineEnd) throws Exception {
    Path stored = Path.of(getClass().getResource(binary).toURI());
    String lines = Files.readString(stored.resolveSibling(text));
    Files.writeString(folder.resolve(text), lines.replace("\n", lineEnd));
    return Files.copy(stored, folder.resolve(binary));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "  \r\n"})
  void aFiveByteTraceReplaysWithItsStatistics(String lineEnd) throws Exception {
    Path trace = restore("format-1.sptr", "format-1.spst", lineEnd);

    assertThat(Recordings.replay(trace, "wrongpath.depth=25").stats())
        .containsEntry("instructions", 244L)
        .containsEntry("accesses", 16L)
        .containsEntry("wrongpath.accesses", 5L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "  \r\n"})
  void aBlockProfileOpens(String lineEnd) throws Exception {
    Path counts = restore("format-1.cnt", "format-1.blk", lineEnd);

    assertThat(BlockProfileReader.read(counts.toString()).blocks())
        .map(BlockProfile.Block::count)
        .containsExactly(1L, 13L, 12L, 4L, 12L, 1L);
  }
}
