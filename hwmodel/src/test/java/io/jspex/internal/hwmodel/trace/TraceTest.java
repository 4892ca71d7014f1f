package io.jspex.internal.hwmodel.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class TraceTest {
  private static final List<String> THREE_REFERENCES =
      List.of("fetch[172, 4]", "access[READ, 16, 4, 0, 0, 0]", "access[WRITE, 16, 4, 0, 0, 0]");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 ac\n0 13\n1 10\n",
        "# note\n\n 2\t0xac  text\n0 000000000000000000010\n1 10",
        "i ac 4\nr 0x10 0x4 text\nw 10 4\n",
        "==1== Lackey\nI  000000ac,4\n M 00000010,4\n--1-- warning\n"
      })
  void textReadsTheSameHoweverItWasSaved(String text) {
    for (String spelling :
        List.of(
            text,
            text.toUpperCase(Locale.ROOT),
            text.replace(" ", "\u00a0"),
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("\n", " \n\n"))) {
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        for (String mark : List.of("", "\ufeff")) {
          assertThat(Calls.of((mark + spelling).getBytes(Charset.forName(charset))))
              .as(charset + mark + spelling)
              .isEqualTo(THREE_REFERENCES);
        }
      }
    }
  }

  @Test
  void dinAddressesOfEveryLengthAreRead() {
    for (int digits = 1; digits <= 16; digits++) {
      String address = "f9a87b6c5d4e3210".substring(0, digits);
      assertThat(Calls.of(("2 0\n2 " + address + "\n").getBytes(UTF_8)))
          .endsWith("fetch[" + (Long.parseUnsignedLong(address, 16) & -4) + ", 4]");
    }
  }

  @Test
  void copyBackAndInvalidateTakeOneLineOrAll() {
    assertThat(Calls.of("4 41\n5 80\n".getBytes(UTF_8)))
        .containsExactly("copyBack[64, 4]", "invalidate[128, 4]");
    assertThat(Calls.of("c 40 100\nv 0 0\n".getBytes(UTF_8)))
        .containsExactly("copyBack[64, 1]", "invalidate[0, 0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 10;6 10                   | t:2: expected a din label
          2 10;21 10                  | t:2: expected a din label
          2 10;;2                     | t:3: expected a hexadecimal address
          2 10;2 12g4                 | t:2: expected a hexadecimal address, in '2 12g4'
          2 10000000000000000         | t:1: the address has more than 64 bits
          label address;2 10          | t:1: expected a din label
          r 10 4;r 10                 | t:2: expected a hexadecimal size
          r 10 0                      | t:1: the size must be from 1 to 65535
          r 10 ffffffffffffffff       | t:1: the size must be from 1 to 65535
          r ffffffffffffffff 2        | t:1: the reference runs past the last address
          I  10,99999999999999999999  | t:1: the size must be from 1 to 65535
          I  10,4; L 10               | t:2: expected a hexadecimal address, a comma
          I  10,4; L 10,4a            | t:2: expected the end of the line
          I  10,4;Hello               | t:2: expected I, L, S or M
          ==1== Lackey                | Lackey needs --trace-mem=yes
          Hello                       | no known trace
          BZh91AY                     | packed with bzip2
          ''                          | the trace is empty
          """)
  void damageIsNamedWithItsPlace(String lines, String message) {
    assertRefused(lines.replace(';', '\n').getBytes(UTF_8), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 1\n", "2 1\r\n", "2 1\r"})
  void linesAreCountedAcrossBuffers(String line) {
    assertRefused((line.repeat(70_000) + "x").getBytes(UTF_8), "t:70001:");
  }

  @Test
  void anEndlessLineIsRefused() {
    assertRefused(("2 10\n2 " + "0".repeat(1 << 20)).getBytes(UTF_8), "t:2: the line is longer");
  }

  @Test
  void champSimBranchesAreConditionalByTheirRegisters() {
    ByteBuffer records = ByteBuffer.allocate(4 * 64).order(ByteOrder.LITTLE_ENDIAN);
    records.putLong(0, 100).putLong(24, 7).putLong(32, 8).putLong(56, 9);
    records.putLong(64, 101).put(72, new byte[] {1, 1, 26, 0, 26, 25});
    records.putLong(128, 102).put(136, new byte[] {1, 0, 26, 0, 3, 26});
    records.putLong(192, 103).put(200, new byte[] {1, 1, 26, 0, 26});

    assertThat(Calls.of(records.array()))
        .containsExactly(
            "fetch[100, 1]",
            "access[READ, 8, 1, 0, 0, 0]",
            "access[READ, 9, 1, 0, 0, 0]",
            "access[WRITE, 7, 1, 0, 0, 0]",
            "fetch[101, 1]",
            "branch[101, 0, true, 0, 0]",
            "fetch[102, 1]",
            "branch[102, 0, false, 0, 0]",
            "fetch[103, 1]");
    assertRefused(Arrays.copyOf(records.array(), 200), "byte 192: the last ChampSim record is cut");
    assertRefused(records.put(137, (byte) 9).array(), "byte 128: a branch flag");
  }

  @Test
  void gzipMembersAreAllReadEvenIfAPipePausesBetweenThem() throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(pack("2 ac\n", false)),
            new ByteArrayInputStream(pack("0 10\n1 10\n", false)));

    assertThat(Calls.of(pipe, new Symbols(), RecordCounts.ALL)).isEqualTo(THREE_REFERENCES);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void compressedDataMustBeWhole(boolean xz) throws IOException {
    byte[] packed = pack("2 ac\n0 10\n1 10\n", xz);

    assertThat(Calls.of(packed)).isEqualTo(THREE_REFERENCES);
    for (int length = 6; length < packed.length; length++) {
      assertRefused(Arrays.copyOf(packed, length), "cut short");
    }
    assertRefused(Arrays.copyOf(packed, packed.length + 1), "cannot be read");
  }

  @Test
  void dinerosCountsSkipFlushAndStopBeforeLaterDamage() {
    byte[] trace = "2 0\n2 4\n2 8\n2 c\ndamage\n".getBytes(UTF_8);
    RecordCounts counts =
        DineroFlags.parse("-l1-usize 1k -l1-ubsize 4 -skipcount 1 -maxcount 3 -flushcount 2")
            .counts();

    assertThat(Calls.of(new ByteArrayInputStream(trace), new Symbols(), counts))
        .containsExactly(
            "fetch[4, 4]", "fetch[8, 4]", "copyBack[0, 0]", "invalidate[0, 0]", "fetch[12, 4]");
  }

  private static void assertRefused(byte[] trace, String message) {
    assertThatThrownBy(() -> Calls.of(trace))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  private static byte[] pack(String text, boolean xz) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        xz ? new XZOutputStream(packed, new LZMA2Options(0)) : new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }
}
