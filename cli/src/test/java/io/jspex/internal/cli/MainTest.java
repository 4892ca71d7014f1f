package io.jspex.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.jspex.internal.hwmodel.settings.AgentOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final int CHILD_STATUS = 7;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> launched = new ArrayList<>();

  @TempDir Path home;

  @BeforeEach
  void installJars() throws IOException {
    for (String module : List.of("agent", "api", "examples")) {
      Files.createDirectories(jar(module).getParent());
      try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(jar(module)))) {
        jar.putNextEntry(new ZipEntry(ExampleCatalog.RESOURCE));
        jar.write("sssp=swarm\n".getBytes(UTF_8));
      }
    }
  }

  @Test
  void runGivesTheAgentItsOptionsAndJavaTheRest() throws IOException {
    Path argumentFile = Files.writeString(home.resolve("arguments"), "expanded");

    int status =
        jspex(
            "run --machine swarm --set cores=2 --cores=4 --verify --set mark.tasks=a.B.c,d.E.f"
                + " --out OUT -- -cp app.jar Main --cores 9 -- --help @"
                + argumentFile);

    assertThat(status).isEqualTo(CHILD_STATUS);
    assertThat(launched.get(0)).startsWith(System.getProperty("java.home"));
    assertThat(agentOptions().out()).isEqualTo(results()).isDirectory();
    assertThat(agentOptions().settings().effective())
        .contains(
            entry("name", "swarm"),
            entry("cores", 4L),
            entry("verify", true),
            entry("mark.tasks", List.of("a.B.c", "d.E.f")));
    assertThat(launched.subList(2, launched.size()))
        .containsExactly(
            "-cp", "app.jar", "Main", "--cores", "9", "--", "--help", "@" + argumentFile);
  }

  @Test
  void runDefaultsToTheDesktopAndKeepsAFilesSettings() throws IOException {
    jspex("run --out OUT Main --verify");
    assertThat(agentOptions().settings().effective())
        .contains(entry("name", "desktop"), entry("verify", false));

    Path machine = Files.writeString(home.resolve("m.conf"), "verify = true, seed = 5");
    jspex("run --out OUT --machine " + machine + " Main");
    assertThat(agentOptions().settings().effective())
        .contains(entry("seed", 5L), entry("verify", true));
  }

  @Test
  void anExampleGetsItsOwnOptionsInOrderAndTheSeed() {
    jspex("example sssp --source -1 --cores 4 --serial --seed 9 --size=5 --out OUT --input -");

    assertThat(agentOptions().settings().effective())
        .contains(entry("name", "swarm"), entry("cores", 4L), entry("seed", 9L));
    assertThat(launched.get(3)).isEqualTo(jar("examples") + ":" + jar("api"));
    assertThat(String.join(" ", launched.subList(4, launched.size())))
        .isEqualTo("io.jspex.examples.Main sssp --source -1 --serial --size=5 --input - --seed 9");
  }

  @Test
  void anExampleTakesAnotherMachineAndNoSeedUnlessGiven() {
    jspex("example --machine desktop sssp --out OUT");

    assertThat(agentOptions().settings().name()).isEqualTo("desktop");
    assertThat(launched).endsWith("sssp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ssp", " sssp --help"})
  void listingAndHelpRunWithoutTheAgent(String words) {
    assertThat(jspex("example" + words)).isEqualTo(CHILD_STATUS);

    assertThat(String.join(" ", launched))
        .endsWith("io.jspex.examples.Main" + words)
        .doesNotContain("-javaagent");
  }

  @Test
  void theEnvironmentAddsJvmOptions() {
    environment.put("JSPEX_JAVA_OPTS", " -Xmx1g\t-Da=\"b 'c\" ");
    jspex("run --out OUT Main");
    assertThat(launched.subList(1, 3)).containsExactly("-Xmx1g", "-Da=b 'c");

    environment.put("JSPEX_JAVA_OPTS", "-Da='b");
    assertThat(jspex("run --out OUT Main")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                               | no command given
          exmaple sssp                     | the nearest is example
          --cores 4 example                | before the command
          run                              | run needs a program
          run -cp app.jar Main             | own options go after --
          run --core=4 -- Main             | the nearest is --cores
          run --cores                      | Missing required parameter
          run --cores four -- Main         | cores cannot be 'four'
          run --set verify -- Main         | --set takes KEY=VALUE
          run --set machine=swarm -- Main  | use --machine
          run --set gvt.period=9 -- Main   | has no effect
          example sssp --machine swam      | the nearest preset is swarm
          run --machine /dev/null -- Main  | cannot be a pipe
          example sssp --seed x            | seed cannot be 'x'
          example sssp --out pom.xml       | cannot write results to pom.xml
          machines swarm desktop           | unexpected argument 'desktop'
          machines --cores 4               | name the machine
          """)
  void aWrongCallGetsOneMessageAndStartsNothing(String words, String message) {
    assertThat(jspex(words)).isEqualTo(2);

    assertThat(err.toString()).startsWith("jspex: ").contains(message).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
    assertThat(launched).isEmpty();
  }

  @Test
  void aMissingJarIsNamed() throws IOException {
    Files.delete(jar("agent"));

    assertThat(jspex("run --out OUT Main")).isEqualTo(2);
    assertThat(err.toString()).contains("jspex-agent.jar is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --help                    | machines
          --version                 | jspex (
          run --help                | --set=KEY=VALUE
          example --help            | EXAMPLE_OPTIONS
          machines                  | Swarm: 64 cores that run
          machines swarm --cores 16 | cores = 16
          """)
  void informationGoesToStandardOutput(String words, String text) {
    assertThat(jspex(words)).isZero();

    assertThat(out.toString()).contains(text);
    assertThat(err.toString()).isEmpty();
  }

  private int jspex(String words) {
    Launcher launcher =
        new Launcher(
            new Installation(home),
            environment,
            command -> {
              launched.clear();
              launched.addAll(command);
              return CHILD_STATUS;
            });
    String[] args =
        Stream.of(words.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.equals("OUT") ? results().toString() : word)
            .toArray(String[]::new);
    return Main.commandLine(launcher)
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }

  private AgentOptions agentOptions() {
    String prefix = "-javaagent:" + jar("agent") + "=";
    assertThat(launched.get(1)).startsWith(prefix);
    return AgentOptions.parse(launched.get(1).substring(prefix.length()));
  }

  private Path results() {
    return home.resolve("my results, 100%");
  }

  private Path jar(String module) {
    return home.resolve(module + "/target/jspex-" + module + ".jar");
  }
}
