package io.jspex.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.input.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  private static final String TRIANGLE = "reached=3 sum=16 max=11";
  private static final String INVERTER = "inputs a end outputs y end netlist inv(y,a) end\n";

  /** Each sample's name, text and answer. */
  private static final String[][] SAMPLES = {
    {"a.gr", "c map\np sp 3 3\na 1 2 5\na 2 3 6\na 1 3 20\n", TRIANGLE},
    {"bare.gr", "a 0 1 5\na 1 2 6\na 0 2 20\n", TRIANGLE},
    {"a.col", "p edge 4 2\ne 2 1\ne 3 2\n", "reached=3 sum=3 max=2"},
    {
      "a.txt",
      "# Nodes: 3 Edges: 2\n9000000000000000000 8\n7 9000000000000000000\n",
      "reached=3 sum=3 max=2"
    },
    {"weights.txt", "1 2 5\n2 3 6\n", TRIANGLE},
    {"plain.graph", "% mesh\n4 2\n3\n\n1 4\n3\n", "reached=3 sum=3 max=2"},
    {"1.graph", "3 2 1\n2 5\n1 5 3 6\n2 6\n", TRIANGLE},
    {"10.graph", "3 2 10\n9 2\n9 1 3\n9 2\n", "reached=3 sum=3 max=2"},
    {"011.graph", "3 2 011 2\n9 9 2 5\n9 9 1 5 3 6\n9 9 2 6\n", TRIANGLE},
    {"101.graph", "3 2 101\n9 2 5\n9 1 5 3 6\n9 2 6\n", TRIANGLE},
    {"111.graph", "3 2 111\n9 9 2 5\n9 9 1 5 3 6\n9 9 2 6\n", TRIANGLE},
    {
      "a.bench",
      "INPUT(a)\nOUTPUT(y)\nOUTPUT(z)\ny = or(A, n) # always\nn = not(a)\nz = xor(a, a)\n",
      "outputs=10"
    },
    {
      "a.net",
      "// sample\nfinish=9\ninitlist a 0,0 5,0 5,1 end\n" + INVERTER,
      "stimulus_events=3 outputs=0"
    },
    {"tie.net", "initlist a 5,1 5,0 2,1 end\n" + INVERTER, "stimulus_events=3 outputs=1"},
  };

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> readsEverySampleHoweverItWasSaved() {
    return Stream.of(SAMPLES)
        .map(
            sample ->
                DynamicTest.dynamicTest(
                    sample[0],
                    () -> {
                      String text = sample[1];
                      for (String spelling :
                          List.of(
                              text,
                              text.replace("\n", "\r\n"),
                              text.replace('\n', '\r'),
                              text.strip(),
                              "\n \n" + text + "\n\n",
                              text.toUpperCase(Locale.ROOT),
                              text.replace(" ", "\t \u00a0"),
                              "\ufeff" + text)) {
                        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                          byte[] bytes = spelling.getBytes(charset);
                          assertThat(run(sample[0], bytes).answer())
                              .as("%s: %s", charset, spelling)
                              .isEqualTo(sample[2]);
                          assertThat(
                                  run(sample[0].toUpperCase(Locale.ROOT) + ".GZ", gzip(bytes))
                                      .answer())
                              .isEqualTo(sample[2]);
                        }
                      }
                    }));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a.gr | p sp 2 2/a 1 2 1 | 2 | after 1 of the header's 2
      a.gr | p sp 2 1/a 1 2 1/a 2 1 1 | 3 | more arcs
      a.gr | p sp 2 1/a 1 2 | 2 | ends before the weight
      a.gr | p sp 2 1/a 1 2 -4 | 2 | negative
      a.gr | p sp 2 1/a 1 2 1.5 | 2 | whole number
      a.gr | p sp 2 1/a 1 2 1 234 | 2 | end of the line
      a.gr | p sp 2 1/a 1 2 18446744073709551617 | 2 | out of range
      a.gr | p sp 2 1/a 0 2 1 | 2 | allowed: 1 to 2
      a.gr | p sp 2 1/a 1 3 1 | 2 | allowed: 1 to 2
      a.gr | p sp 4000000000 1/a 1 2 1 | 1 | out of range
      a.gr | p sp 40000000 1/a 1 2 1 | 1 | too many for 1 arcs
      a.gr | p sp 2 400000000/a 1 2 1 | 2 | truncated
      a.gr | a 0 1 1/a 0 2000000000 1 | 2 | out of range
      a.gr | a 0 1 1/p sp 2 1 | 2 | before the arcs
      a.gr | p max 2 1 | 1 | 'max'
      a.gr | c nothing | 1 | no arcs
      a.col | p edge 2 1/a 1 2 1 | 2 | 'a' line
      a.txt | # Nodes: 2 Edges: 2/0 1 | 2 | truncated
      a.txt | # Nodes: 2 Edges: 1/0 1/1 0 | 3 | more edges
      a.txt | 0 1 4/1 0 | 2 | no weight
      a.txt | %%MatrixMarket matrix/2 2 1 | 1 | Matrix Market
      a.dat | 0 1 | 1 | --format
      a.graph | 3 1/2/1 | 3 | after 2 of the header's 3
      a.graph | 2 1/2/1/1 | 4 | more nodes
      a.graph | 2 2/2/1 | 3 | only 2 neighbours
      a.graph | 2 0/2/1 | 2 | more neighbours
      a.graph | 3 1/2//1 | 1 | not symmetric
      a.graph | 2 1 1/2 5/1 6 | 1 | not symmetric
      a.graph | 2 1 2/2/1 | 1 | format code
      a.bench | INPUT(a)/OUTPUT(y)/y = and(a, b) | 3 | nothing drives net 'b'
      a.bench | INPUT(a)/y = not(a)/y = buff(a) | 3 | twice, first on line 2
      a.bench | INPUT(a)/OUTPUT(z)/z = not(y)/y = and(a, y) | 4 | 'y' is on a combinational loop
      a.bench | INPUT(a)/y = DFF(a) | 2 | flip-flop
      a.bench | INPUT(a)/y = nnand(a, a) | 2 | did you mean 'nand'
      a.bench | INPUT(a)/y = not(a, a) | 2 | one input
      a.bench | INPUT(a)/y = and(a, a | 2 | expected ')'
      a.bench | INPUT(a) | 1 | no outputs
      a.net | inputs a end/netlist/inv(y,a)#2 | 3 | netlist section of line 2
      a.net | inputs a/outputs a end | 2 | has no 'end'
      a.net | inputs a end/initlst a 0 1 end | 2 | closes no section
      a.net | inputs a end/initlist a 0 2 end | 2 | value '2'
      a.net | inputs a end/initlist a -1 1 end | 2 | negative
      a.net | netlist/and2(y,a)#2 end | 2 | expected a net
      a.net | netlist/inv(y,a)#99999999999 end | 2 | delay
      a.net | inputs a end outputs y end netlist inv(y,a) end/initlist y 0 1 end | 2 | not an input
      """)
  void namesTheLineAndTheCause(String name, String lines, int line, String cause)
      throws IOException {
    assertThat(run(name, lines.replace('/', '\n')).refusal())
        .contains(name + ":" + line + ": ", cause);
  }

  @Test
  void refusesWhatIsNotWholeText() throws IOException {
    assertThat(run("a.gr", " \n").refusal()).contains("empty");
    assertThat(run("a.gr", new byte[] {'P', 'K', 3, 4}).refusal()).contains("a.gr:1: binary");
    assertThat(run("a.gr", "c\n" + "c".repeat(TextInput.MAX_LINE_CHARS + 1)).refusal())
        .contains("a.gr:2: the line is longer");
    byte[] packed = gzip("a 0 1 5\n".repeat(100).getBytes(StandardCharsets.UTF_8));
    for (int length = 2; length < packed.length; length++) {
      assertThat(run("a.gr", Arrays.copyOf(packed, length)).refusal())
          .contains("gzip data is truncated");
    }
    packed[packed.length - 8]++;
    assertThat(run("a.gr", packed).refusal()).contains("corrupt");
  }

  /** An edge list has no count, so nothing else would show that half of it is missing. */
  @Test
  void readsEveryGzipMemberOrRefuses() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(gzip("1 2 5\n".getBytes(StandardCharsets.UTF_8)));
    int second = file.size();
    file.write(gzip("2 3 6\n".getBytes(StandardCharsets.UTF_8)));
    byte[] packed = file.toByteArray();

    assertThat(run("a.txt", packed).answer()).isEqualTo(TRIANGLE);
    for (int length = second + 1; length < packed.length; length++) {
      assertThat(run("a.txt", Arrays.copyOf(packed, length)).refusal()).contains("gzip data");
    }
    packed[second]++;
    assertThat(run("a.txt", packed).refusal()).contains("corrupt");
  }

  @Test
  void formatOverridesTheName() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "3 2 1\n2 5\n1 5 3 6\n2 6\n");
    assertThat(Run.on(file, "--format=METIS").answer()).isEqualTo(TRIANGLE);
  }

  @Test
  void remarksOnOutvaluesOnlyAfterTheFilesOwnStimulus() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.net"), INVERTER + "initlist a 3 1 end outvalues y 1 end");
    assertThat(Run.on(file).err()).contains("y is 0, not 1");
    assertThat(Run.on(file, "--vector=1").err()).doesNotContain("outvalues");
  }

  @Test
  void sumsPastTheRangeOfALongStayExact() throws IOException {
    long arcs = 100_000;
    StringBuilder chain = new StringBuilder();
    for (int node = 0; node < arcs; node++) {
      chain.append("a " + node + " " + (node + 1) + " " + Integer.MAX_VALUE + "\n");
    }
    BigInteger sum =
        BigInteger.valueOf(arcs * (arcs + 1) / 2).multiply(BigInteger.valueOf(Integer.MAX_VALUE));
    assertThat(sum.bitLength()).isGreaterThan(63);
    assertThat(run("a.gr", chain.toString()).answer()).contains(" sum=" + sum + " ");
  }

  private Run run(String name, String text) throws IOException {
    return run(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private Run run(String name, byte[] bytes) throws IOException {
    return Run.on(Files.write(folder.resolve(name), bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
