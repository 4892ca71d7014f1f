package io.jspex.internal.hwmodel.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MachineFilesTest {
  private static final String SMALL =
      "extends = swarm\n# Größe\ncores = 16\ntasks {\n  placement = hints\n}\n";

  @TempDir Path folder;

  @Test
  void aFileExtendsAnotherRelativeToItself() throws IOException {
    Files.createDirectory(folder.resolve("study"));
    Files.writeString(folder.resolve("base.conf"), SMALL + "name = base\ngvt.period = 50");
    Path file = write("study/tiny.conf", "cores = 2\nextends = ../base.conf");

    assertThat(Settings.load(file.toString(), Map.of("gvt.period", "60")).effective())
        .contains(
            entry("name", "tiny"),
            entry("cores", 2L),
            entry("tasks.placement", "hints"),
            entry("gvt.period", 60L),
            entry("l1d.latency", 2L));
  }

  static Stream<byte[]> savedForms() throws IOException {
    return Stream.of(
        ("\uFEFF" + SMALL).getBytes(UTF_8),
        ("\uFEFF" + SMALL).getBytes(UTF_16LE),
        ("\uFEFF" + SMALL).getBytes(UTF_16BE),
        SMALL.getBytes(UTF_16LE),
        SMALL.getBytes(UTF_16BE),
        SMALL.getBytes(ISO_8859_1),
        SMALL.replace("\n", "\r\n").getBytes(UTF_8),
        SMALL.replace("\n", "\r").getBytes(UTF_8),
        SMALL.toUpperCase(Locale.ROOT).getBytes(UTF_8),
        gzip(SMALL.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsTheSameHoweverItWasSaved(byte[] content) throws IOException {
    Settings expected = load(write("small.conf", SMALL));

    assertThat(load(Files.write(folder.resolve("small.conf"), content)).effective())
        .isEqualTo(expected.effective())
        .containsEntry("tasks.placement", "hints");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          extends = swarm~~l1d { szie = 8K }       | m.conf:3: unknown setting 'l1d.szie'; the nearest is l1d.size
          extend = swarm                           | m.conf:1: unknown setting 'extend'; the nearest is extends
          ~extends = swam                          | m.conf:2: there is no preset 'swam'
          extends = swarm~cores = -4               | m.conf:2: cores cannot be '-4'
          extends = swarm~~cores = 1000            | m.conf:3: cores = 1000 with cores_per_tile = 4
          extends = desktop~gvt.period = 50        | m.conf:2: gvt.period has no effect
          gvt.period = 50                          | m.conf:1: gvt.period has no effect
          cores = 4~l1d { size = 8K                | m.conf:2: cannot read this
          cores = 1,000~~seed = 2                  | m.conf:1: 'cores = 1,000' is not key = value
          seed = 2~cores 4~                        | m.conf:2: 'cores 4' is not key = value
          cores = # later~~seed = 2                | m.conf:1: 'cores =' has no value
          extends = m.conf                         | m.conf:1: extends goes round in a loop
          include "other.conf"                     | m.conf: cannot include 'other.conf'
          include file("other.conf")               | m.conf: cannot include 'other.conf'
          include url("file:other.conf")           | m.conf: cannot include 'file:other.conf'
          include classpath("other.conf")          | m.conf: cannot include 'other.conf'
          name = ${PATH}                           | Could not resolve substitution
          name = ${java.version}                   | Could not resolve substitution
          ~# nothing                               | has no settings
          """)
  void refusesWithFileAndLine(String lines, String message) throws IOException {
    Path file = write("m.conf", lines.replace('~', '\n'));

    assertThatThrownBy(() -> load(file))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anOptionMaySwitchOffWhatAFileSetUp() throws IOException {
    Path file = write("m.conf", SMALL);

    assertThat(Settings.load(file.toString(), Map.of("speculation", "none")).effective())
        .containsEntry("cores", 16L)
        .doesNotContainKey("tasks.placement");
  }

  @Test
  void refusesAValueInALegacyCodePage() throws IOException {
    Path file = Files.writeString(folder.resolve("m.conf"), "cores = 2\nname = groß", ISO_8859_1);

    assertThatThrownBy(() -> load(file))
        .hasMessageContaining("m.conf:2: the value of name is not UTF-8");
  }

  @Test
  void refusesWhatIsNoMachineFile() throws IOException {
    Path bomb = Files.write(folder.resolve("bomb"), gzip(new byte[8 << 20]));
    Path binary = Files.write(folder.resolve("binary"), new byte[] {'P', 'K', 3, 4, 0, 0});
    Path nested = write("nested", "a{".repeat(200_000));

    assertThatThrownBy(() -> load(bomb)).hasMessageEndingWith("larger than 1M");
    assertThatThrownBy(() -> load(binary)).hasMessageEndingWith("not a text file");
    assertThatThrownBy(() -> load(nested)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> load(folder)).hasMessageContaining("cannot read the machine file");
  }

  @Test
  void aDamagedGzipMemberIsNotTakenForTheEnd() throws IOException {
    Path file = Files.write(folder.resolve("m.conf"), gzip("extends = swarm\n".getBytes(UTF_8)));
    byte[] rest = gzip("cores = 16\n".getBytes(UTF_8));
    rest[0]++;
    Files.write(file, rest, StandardOpenOption.APPEND);

    assertThatThrownBy(() -> load(file)).hasMessageEndingWith("is not gzip");
  }

  @Test
  void anEndlessNameIsShortenedInTheMessage() throws IOException {
    Path file = write("m.conf", "extends = " + "x".repeat(100_000));

    assertThatThrownBy(() -> load(file))
        .hasMessageContainingAll("m.conf:1: there is no preset", "x ... x", "the nearest preset is")
        .message()
        .hasSizeLessThan(1000);
  }

  @Test
  void variantsMayBeAnyText() throws IOException {
    Path spaced =
        write("a.conf", "variants = \"l1d.ways=2|4" + " ".repeat(500_000) + "l1d.size=4K\"");
    Path noName = write("b.conf", "variants = \"a\\u0000b\"");

    assertThat(load(spaced).variants()).hasSize(2);
    assertThatThrownBy(() -> load(noName)).hasMessageContaining("b.conf:1: variants cannot be");
  }

  /** Never regenerate these files: they stand for what users have stored. */
  @ParameterizedTest
  @CsvSource({"swarm", "spex", "htm-eager", "tls"})
  void aListingOfTheFirstReleaseKeepsEveryValue(String preset) throws Exception {
    Path stored = Path.of(getClass().getResource("listed-" + preset + ".conf").toURI());
    List<String> assignments =
        Files.readAllLines(stored).stream().filter(line -> line.matches("\\w.*")).toList();

    assertThat(assignments).hasSizeGreaterThan(40);
    assertThat(MachineListing.render(load(stored)).lines()).containsAll(assignments);
  }

  static List<String> presets() {
    return Presets.names();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void aListingLoadsAgain(String preset) throws IOException {
    Settings original =
        Settings.load(preset, Map.of("name", "a \"b\" # ü", "mark.tasks", "a.B$C.d, e.F.g"));

    assertThat(load(write("listed.conf", MachineListing.render(original))).effective())
        .isEqualTo(original.effective());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Settings load(Path file) {
    return Settings.load(file.toString(), Map.of());
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }
}
