package io.jspex.internal.hwmodel.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void swarmIsThePapersMachine() {
    Settings swarm = Settings.load("swarm", Map.of());

    assertThat(swarm.name()).isEqualTo("swarm");
    assertThat(swarm.choice("speculation")).isEqualTo("swarm");
    assertThat(swarm.integer("cores")).isEqualTo(64);
    assertThat(swarm.bytes("l1d.size")).isEqualTo(16 * 1024);
    assertThat(swarm.bytes("l2u.size") * swarm.integer("cores_per_tile")).isEqualTo(256 * 1024);
    assertThat(swarm.bytes("l3u.size") * swarm.integer("cores_per_tile")).isEqualTo(1024 * 1024);
    assertThat(swarm.flag("l3u.per_core")).isTrue();
    assertThat(swarm.limit("tasks.commit_queue_per_core")).isEqualTo(16);
    assertThat(swarm.fraction("spill.threshold")).isEqualTo(0.75);
    assertThat(swarm.list("mark.tasks")).isEmpty();
  }

  @Test
  void effectiveSettingsLeaveOutKeysWithoutEffect() {
    assertThat(Settings.load("desktop", Map.of()).effective())
        .contains(entry("name", "desktop"), entry("l3u.size", 16L << 20))
        .doesNotContainKey("gvt.period");
    assertThat(swarmWith("speculation=none").effective()).doesNotContainKey("gvt.period");
    assertThat(swarmWith("cores=1").effective()).containsEntry("gvt.period", 200L);
  }

  @Test
  void unboundedIsTheLargestLimit() {
    assertThat(swarmWith("tasks.max_children=Unbounded").limit("tasks.max_children"))
        .isEqualTo(Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          l1d.size=32768                  | l1d.size          | 32768
          l1d.size=32 kB                  | l1d.size          | 32768
          l2u.size=0.5MiB                 | l2u.size          | 524288
          recording.max_ops=2e6           | recording.max_ops | 2000000
          recording.max_ops=2_000         | recording.max_ops | 2000
          seed=-9223372036854775808       | seed              | -9223372036854775808
          spill.threshold=50%             | spill.threshold   | 0.5
          Tasks.Placement=HINTS           | tasks.placement   | hints
          verify=on                       | verify            | true
          cores=255                       | cores             | 255
          mark.tasks=a.B$C.d,e.F.g        | mark.tasks        | [a.B$C.d, e.F.g]
          verify=1 conflicts.miss_rate=1  | conflicts.miss_rate | 1.0
          """)
  void readsUsualSpellings(String overrides, String key, String expected) {
    assertThat(swarmWith(overrides).effective().get(key)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          croes=4                        | the nearest is cores
          placement=hints                | the nearest is tasks.placement
          l1.size=8K                     | the nearest is l1d.size
          tasks.commit_queue=8           | the nearest is tasks.commit_queue_per_core
          tasks.placement=hint           | the nearest is hints
          verify=ture                    | the nearest is true
          cores=0                        | the nearest is 1
          cores=2.6                      | the nearest is 3
          cores=1e999999999              | the nearest is 1024
          cores=1e-999999999             | from 1 to 1024
          cores=many                     | from 1 to 1024
          cores=unbounded                | from 1 to 1024
          cores=257                      | the nearest is cores = 256, or cores_per_tile = 5
          seed=9223372036854775808       | the nearest is 9223372036854775807
          line_size=100                  | the nearest is 128
          l1d.size=16Q                   | such as 4096, 16K or 2M
          l1d.size=16000                 | the nearest size is 15872
          l1d.ways=3                     | the nearest size is 16320
          l3u.size=1G                    | the nearest l3u.size is 16304K
          l2u.size=1G l3u.size=1G        | starting with l2u.size
          l1d.write_policy=write-back    | checked for conflicts at the L2
          tasks.max_children=1           | the nearest is 2
          spill.threshold=0              | such as 0.01
          spill.threshold=75             | the nearest is 1
          spill.threshold=NaN            | such as 0.75
          conflicts.signature_bits=2000  | the nearest is 2048
          conflicts.signature_bits=8     | the nearest is 16
          conflicts.miss_rate=0.1        | it needs verify
          mark.tasks=visit               | is not like com.example.Class.method
          speculation=none gvt.period=50 | it needs speculation = swarm or chronos
          """)
  void refusesWithTheNearestRightThing(String overrides, String ending) {
    assertThatThrownBy(() -> swarmWith(overrides))
        .isInstanceOf(UsageException.class)
        .hasMessageEndingWith(ending);
  }

  @Test
  void refusesAMisspeltPreset() {
    assertThatThrownBy(() -> Settings.load("swram", Map.of()))
        .hasMessageEndingWith("the nearest preset is swarm");
  }

  @Test
  void refusesSwarmsKeysOnTheDesktop() {
    assertThatThrownBy(() -> Settings.load("desktop", Map.of("gvt.period", "200")))
        .hasMessageContainingAll("gvt.period has no effect", "'desktop'", "speculation = none");
  }

  @Test
  void readingAKeyAsTheWrongTypeIsABug() {
    assertThatThrownBy(() -> swarmWith("cores=4").flag("cores"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Property(seed = "1", tries = 200)
  void theSuggestedSignatureSizeIsAccepted(
      @ForAll @IntRange(min = 2, max = 1 << 20) int bits,
      @ForAll @IntRange(min = 1, max = 16) int ways) {
    String prefix = "conflicts.signature_ways=" + ways + " conflicts.signature_bits=";
    int bitsPerWay =
        followingAdvice(prefix, Integer.toString(bits)).integer("conflicts.signature_bits") / ways;

    assertThat(Integer.bitCount(bitsPerWay)).isEqualTo(1);
    assertThat(bitsPerWay).isGreaterThanOrEqualTo(2);
  }

  @Property(seed = "1", tries = 200)
  void theSuggestedCacheSizeIsAccepted(
      @ForAll @IntRange(min = 8, max = 1 << 22) int size,
      @ForAll @IntRange(min = 1, max = 32) int ways) {
    Settings settings = followingAdvice("l2u.ways=" + ways + " l2u.size=", Integer.toString(size));

    assertThat(settings.bytes("l2u.size") % (64L * ways)).isZero();
    assertThat(Math.abs(settings.bytes("l2u.size") - size)).isLessThan(64L * ways);
  }

  @Property(seed = "1", tries = 300)
  void anyTextIsAcceptedOrRefusedOnOneLine(@ForAll int keyIndex, @ForAll String text) {
    List<Key> keys = List.copyOf(Keys.all());
    String key = keys.get(Math.floorMod(keyIndex, keys.size())).name();
    try {
      Settings.load("swarm", Map.of(key, text));
    } catch (UsageException refusal) {
      assertThat(refusal.getMessage()).contains(key).doesNotContainPattern("\\p{Cntrl}");
    }
  }

  private static Settings followingAdvice(String prefix, String value) {
    try {
      return swarmWith(prefix + value);
    } catch (UsageException refusal) {
      String message = refusal.getMessage();
      return swarmWith(prefix + message.substring(message.lastIndexOf(' ') + 1));
    }
  }

  private static Settings swarmWith(String assignments) {
    Map<String, String> overrides = new LinkedHashMap<>();
    for (String assignment : assignments.split(" (?=\\S+=)", -1)) {
      String[] keyAndValue = assignment.split("=", 2);
      overrides.put(keyAndValue[0], keyAndValue[1]);
    }
    return Settings.load("swarm", overrides);
  }
}
