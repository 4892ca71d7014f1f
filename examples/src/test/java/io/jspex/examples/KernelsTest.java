package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels as commands. Each run includes the kernel's check of its own answer. */
class KernelsTest {
  private static final String LISP =
      "; Squares, déjà vu\n(DEFUN square (x)\n\t(* x x))\n(print \"A  b\")\n(square 12)\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "lisp, 6",
    "sort, 500",
    "spreadsheet, 400",
    "lzw, 5000",
    "compiler, 6",
    "arcs, 2000",
    "spmv, 500",
    "lz77, 5000",
    "stencil, 9",
    "radix, 500",
    "fft, 128",
    "particles, 100",
    "em3d, 300",
    "list, 300",
    "hydro, 9",
    "orders, 300",
    "nbody, 50",
    "timeshare, 5",
    "matmul, 9",
    "rescan, 50"
  })
  void theSeedDecidesTheAnswer(String name, String size) {
    assertThat(Run.of(name, "--size", size).answer())
        .isEqualTo(Run.of(name, "--size", size, "--seed", "1", "--serial").answer())
        .isNotEqualTo(Run.of(name, "--size", size, "--seed", "2").answer());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lisp",
        "sort",
        "spreadsheet",
        "lzw",
        "compiler",
        "arcs",
        "spmv",
        "lz77",
        "stencil",
        "radix",
        "fft",
        "particles",
        "em3d",
        "list",
        "hydro",
        "orders",
        "nbody",
        "timeshare",
        "matmul",
        "rescan"
      })
  void theSmallestSizesWork(String name) {
    for (int size = 1; size <= 7; size++) {
      assertThat(Run.of(name, "--size", String.valueOf(size)).answer())
          .matches("\\w+=\\S+( \\w+=\\S+)+");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "stencil, 21",
    "radix, 3001",
    "fft, 512",
    "particles, 300",
    "em3d, 1001",
    "orders, 2000",
    "nbody, 200"
  })
  void theAnswerIsTheSameOnAnyNumberOfThreads(String name, String size) {
    String serial = Run.of(name, "--size", size, "--serial").answer();
    for (String threads : List.of("2", "3", "7", "40")) {
      assertThat(Run.of(name, "--size", size, "--threads", threads).answer()).isEqualTo(serial);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0", "3, 0", "4, 2", "5, 10", "6, 4", "7, 40", "8, 92"})
  void lispFindsTheKnownNumbersOfQueens(String queens, int solutions) {
    assertThat(Run.of("lisp", "--size", queens).answer())
        .startsWith("solutions=" + solutions + " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void lispReadsAFileHoweverItWasSaved(String charset) throws IOException {
    String marked = (char) 0xfeff + LISP.replace("\n", "\r\n");
    byte[] clean = LISP.getBytes(charset);
    for (Path file : List.of(write(clean), write(marked.getBytes(charset)), gzip(clean))) {
      Run run = Run.of("lisp", "--input", file.toString());
      assertThat(run.answer()).isEqualTo("value=144");
      assertThat(run.err()).contains("lisp: \"A  b\"");
    }
  }

  @Test
  void aLispProgramsFaultIsOneMessage() throws IOException {
    Path file =
        write("\n(defun down (n)\n  (+ 1 (down n)))\n(down 0)".getBytes(StandardCharsets.UTF_8));
    assertThat(Run.of("lisp", "--input", file.toString()).refusal())
        .contains(file + ":3: the recursion is more than 400 deep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw", "lz77"})
  void compressorsTakeAnyBytesAndUnpackGzip(String name) throws IOException {
    byte[] bytes = new byte[3000];
    new Random(1).nextBytes(bytes);
    Path packed = gzip(bytes);
    assertThat(Run.of(name, "--input", write(bytes).toString()).answer())
        .startsWith("bytes=3000 ")
        .isEqualTo(Run.of(name, "--input", packed.toString()).answer());
    assertThat(Run.of(name, "--input", write(new byte[0]).toString()).answer())
        .startsWith("bytes=0 compressed=0 ");
    Path cut = write(Arrays.copyOf(Files.readAllBytes(packed), 100));
    assertThat(Run.of(name, "--input", cut.toString()).refusal())
        .contains(cut + ": the gzip data is truncated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lisp --size 15 | from 1 to 14
      lisp --size 4 --input a.lisp | not both
      lzw --input absent.txt | absent.txt: no such file
      lzw --input . | is a directory
      sort --input a | unknown option
      rescan --pause -1 | from 0 to
      fft --threads 0 | from 1 to 1024
      fft --threads 2 --serial | not both
      """)
  void refusesABadCall(String call, String cause) {
    assertThat(Run.of(call.split(" ")).refusal()).contains(cause);
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "input", ""), bytes);
  }

  private Path gzip(byte[] bytes) throws IOException {
    Path file = write(new byte[0]);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(bytes);
    }
    return file;
  }
}
