package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/** Types the tutorial's commands, and expects the lines that it shows, apart from their figures. */
class TutorialIT {
  @Test
  void theCommandsGiveWhatTheTextSays() throws IOException {
    String text = Files.readString(Fork.ROOT.resolve("docs/tutorial.md"));
    Path folder = Fork.newFolder();
    Files.writeString(folder.resolve("Shop.java"), blocks(text, "java").get(0));
    List<String> commands = blocks(text, "sh");
    List<String> shown = blocks(text, "text");
    String script = "JSPEX=$1; cd \"$2\"; exec 2>&1\n" + String.join("echo ======\n", commands);

    Outcome run =
        Fork.program("bash", "-ec", script, "bash", Fork.ROOT.toString(), folder.toString())
            .outcome()
            .succeeded();

    String[] outputs = run.out().split("======\n");
    assertThat(outputs).hasSameSizeAs(shown).hasSize(4).allMatch(o -> o.contains("sold 32000\n"));
    long[] cycles = new long[outputs.length];
    for (int step = 0; step < outputs.length; step++) {
      assertThat(withoutFigures(outputs[step])).containsAll(withoutFigures(shown.get(step)));
      cycles[step] = cyclesIn(outputs[step]);
      assertThat((double) cycles[step] / cyclesIn(shown.get(step))).isBetween(0.9, 1.1);
    }
    assertThat(cycles[0] / cycles[3]).isGreaterThanOrEqualTo(16);
  }

  private static List<String> blocks(String text, String language) {
    Pattern block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL);
    return block.matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** Line numbers stay. */
  private static List<String> withoutFigures(String output) {
    return output.replaceAll(" [0-9][0-9,.]*", " N").lines().toList();
  }

  private static long cyclesIn(String output) {
    return Long.parseLong(output.replaceAll("(?s).*  cycles +([0-9,]+).*", "$1").replace(",", ""));
  }
}
