package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigUtil;
import java.util.Map;

/** Writes a machine's settings as a machine file that explains each of them. */
public final class MachineListing {
  private static final int WIDTH = 80;

  private MachineListing() {}

  public static String render(Settings settings) {
    StringBuilder file = new StringBuilder();
    appendComment(file, "The machine's label in results.");
    file.append(Keys.NAME + " = ").append(ConfigUtil.quoteString(settings.name())).append('\n');
    Map<String, Object> effective = settings.effective();
    for (Key key : Keys.all()) {
      Object value = effective.get(key.name());
      if (value != null) {
        file.append('\n');
        appendComment(file, key.explanation());
        appendComment(file, "Takes " + key.type().describe() + ".");
        file.append(key.name()).append(" = ").append(key.type().format(value)).append('\n');
      }
    }
    return file.toString();
  }

  private static void appendComment(StringBuilder file, String text) {
    int lineStart = file.length();
    file.append('#');
    for (String word : text.split(" ", -1)) {
      if (file.length() - lineStart + 1 + word.length() > WIDTH) {
        lineStart = file.append('\n').length();
        file.append('#');
      }
      file.append(' ').append(word);
    }
    file.append('\n');
  }
}
