package io.jspex.internal.hwmodel.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentOptionsTest {
  @Test
  void noOptionsMeanTheDesktop() {
    AgentOptions options = AgentOptions.parse(null);

    assertThat(options.settings().name()).isEqualTo("desktop");
    assertThat(options.out()).isEqualTo(Path.of("jspex-out"));
  }

  @Test
  void readsValuesBareFlagsListsAndEscapes() {
    AgentOptions options =
        AgentOptions.parse(
            "cores=2,mark.tasks=[a.B.c, d.E.f],Machine=swarm,verify,out=a%2Cb=[c+ d,cores=8,");

    assertThat(options.out()).isEqualTo(Path.of("a,b=[c+ d"));
    assertThat(options.settings().effective())
        .contains(
            entry("name", "swarm"),
            entry("cores", 8L),
            entry("verify", true),
            entry("mark.tasks", List.of("a.B.c", "d.E.f")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          machin=swarm          | the nearest is machine
          swarm                 | write machine=swarm
          cores                 | cores needs a value
          out=                  | needs the name of a folder
          out=100%              | write %25
          out=%FF               | write %25
          out=a%00b             | out cannot be
          mark.tasks=[a.B.c,x=1 | has no ]
          """)
  void refusesWrongOptions(String agentArgs, String message) {
    assertThatThrownBy(() -> AgentOptions.parse(agentArgs))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "1", tries = 200)
  void anyValueSurvivesFormatting(@ForAll String text) {
    String name = "[" + text + ", =%\\ 😀";
    Path out = Path.of("a, b=%2C\\c");

    String formatted = AgentOptions.format("swarm", Map.of("name", name), out);

    assertThat(formatted).matches("[-\\w.,=%/:]*");
    assertThat(AgentOptions.parse(formatted).settings().name()).isEqualTo(name);
    assertThat(AgentOptions.parse(formatted).out()).isEqualTo(out);
  }
}
