package io.jspex.internal.hwmodel.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.jspex.internal.hwmodel.TestMachines;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
  @TempDir Path folder;

  private static Settings with(String variants) {
    return Settings.load("desktop", Map.of("variants", variants));
  }

  private String file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("v.conf"), text.getBytes(charset)).toString();
  }

  @Test
  void listsGiveEveryCombination() {
    List<Variant> variants = with("L1d.size = 16K | 64K; l1d.ways=2|4").variants();

    assertThat(variants)
        .extracting(Variant::name)
        .containsExactly(
            "l1d.size=16K l1d.ways=2",
            "l1d.size=16K l1d.ways=4",
            "l1d.size=64K l1d.ways=2",
            "l1d.size=64K l1d.ways=4");
    assertThat(variants.get(2).settings().bytes("l1d.size")).isEqualTo(65_536);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "UTF-16"})
  void aFileNamesItsVariants(Charset charset) throws IOException {
    String text = "small { l1d.size = 8K, levels = 2 }\r\nfast.memory.latency = 50\r\n";

    assertThat(with(file(text, charset)).variants())
        .extracting(Variant::name, Variant::changes)
        .containsExactly(
            tuple("small", Map.of("l1d.size", "8K", "levels", "2")),
            tuple("fast", Map.of("memory.latency", "50")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a.l1d.size = 8K_b.l1d.sise = 4K # v.conf:2: unknown setting 'l1d.sise'; the nearest is l1d.size
      a.l1d.size = 8K_l1d.size = 4K # v.conf:2: l1d.size is in no variant
      a.cores = 2 # v.conf:1: cores belongs to the run
      a.observe.skip = 2 # v.conf:1: observe.skip belongs to the run
      a { l1d.prefetcher = sdp, levels = 1 } # and there is none (in the variant 'a')
      {} # has 0 variants
      """)
  void aWrongFileIsRefusedByLine(String text, String message) throws IOException {
    String name = file(text.replace('_', '\n'), StandardCharsets.UTF_8);

    assertThatThrownBy(() -> with(name))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "prefetcher, neither prefetchers nor l2-prefetchers",
    "l1d.ways=1|2 4, where KEY=A|B should be",
    "l1d.ways=1 l1d.ways=2, twice",
    "l1d.ways=1|2|4|8 l1i.ways=1|2|4|8 l2u.ways=1|2|4|8|16, has 80 variants"
  })
  void soIsAWrongList(String text, String message) {
    assertThatThrownBy(() -> with(text))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBuiltInSetLeavesOutWhatDoesNotSuitTheMachine() {
    List<Variant> variants = TestMachines.desktop("levels=1 variants=prefetchers").variants();

    assertThat(variants)
        .filteredOn(variant -> variant.settings() == null)
        .extracting(Variant::name)
        .containsExactly("nsp-confirmed", "sdp", "sdp-confirmed", "wrong-path");
  }

  @Test
  void theSetOfPrefetchersHasEveryOne() {
    List<String> all = new ArrayList<>(((PartType) Keys.find("l1d.prefetcher").type()).builtIn());
    with("prefetchers")
        .variants()
        .forEach(each -> all.remove(each.changes().get("l1d.prefetcher")));

    assertThat(all).containsExactly("none");
  }
}
