package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Methods by full name, or else patterns of class names, separated by commas. Brackets and double
 * quotes are optional.
 */
record NameListType(boolean patterns) implements ValueType {
  @Override
  public Object parse(String text) {
    Set<String> names = new LinkedHashSet<>();
    for (String item : unwrap(text, "[", "]").split(",", -1)) {
      String name = unwrap(item.strip(), "\"", "\"");
      if (name.isEmpty()) {
        continue;
      }
      if (!isName(name)) {
        throw new UsageException(Text.quoted(name) + " is not like " + example());
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  private static String unwrap(String text, String open, String close) {
    boolean wrapped = text.length() >= 2 && text.startsWith(open) && text.endsWith(close);
    return wrapped ? text.substring(1, text.length() - 1) : text;
  }

  private String example() {
    return patterns ? "com.example.*" : "com.example.Class.method";
  }

  private boolean isName(String name) {
    if (!(patterns || name.contains("."))
        || name.startsWith(".")
        || name.endsWith(".")
        || name.contains("..")) {
      return false;
    }
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int c = name.codePointAt(i);
      // Kotlin puts hyphens in the names of some methods.
      boolean allowed =
          c == '.' || c == '-' || (patterns && c == '*') || Character.isJavaIdentifierPart(c);
      if (!allowed || Character.isIdentifierIgnorable(c)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String describe() {
    return "a list such as [" + example() + "]";
  }

  @Override
  public String format(Object value) {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (Object name : (List<?>) value) {
      list.add(ConfigUtil.quoteString(name.toString()));
    }
    return list.toString();
  }
}
