package io.jspex.internal.hwmodel.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the manual's table equal to the declarations; {@code -DupdateDocs} rewrites it. */
class SettingsManualTest {
  private static final Path MANUAL = Path.of("../docs/settings.md");
  private static final String HEADER = "| Key | Default | Values | Meaning |\n|---|---|---|---|\n";

  @Test
  void theManualEndsWithATableOfEveryKey() throws IOException {
    String manual = Files.readString(MANUAL);
    int rowsStart = manual.indexOf(HEADER) + HEADER.length();
    assertThat(manual).contains(HEADER);
    if (Boolean.getBoolean("updateDocs")) {
      Files.writeString(MANUAL, manual.substring(0, rowsStart) + rows());
    }

    assertThat(Files.readString(MANUAL).substring(rowsStart))
        .as("the table in docs/settings.md; mvn -pl hwmodel test -DupdateDocs rewrites it")
        .isEqualTo(rows());
  }

  private static String rows() {
    StringBuilder rows = new StringBuilder();
    Set<String> families = new HashSet<>();
    for (Key key : Keys.all()) {
      if (!families.add(key.family())) {
        continue;
      }
      String needs =
          key.conditions().stream()
              .filter(condition -> !condition.equals(Keys.presenceOf(key.name())))
              .map(condition -> " Needs `" + condition.describe() + "`.")
              .collect(Collectors.joining());
      rows.append(
          "| `%s` | `%s` | %s | %s |\n"
              .formatted(
                  key.family().replaceFirst("(.*,.*)\\.", "{$1}."),
                  key.type().format(key.defaultValue()),
                  key.type().describe(),
                  key.explanation().replaceAll("@\\w+", "`$0`") + needs));
    }
    return rows.toString();
  }
}
