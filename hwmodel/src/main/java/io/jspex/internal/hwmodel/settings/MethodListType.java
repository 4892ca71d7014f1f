package io.jspex.internal.hwmodel.settings;

import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Methods by full name, separated by commas. Brackets and double quotes are optional. */
final class MethodListType implements ValueType {
  @Override
  public Object parse(String text) {
    Set<String> methods = new LinkedHashSet<>();
    for (String item : unwrap(text, "[", "]").split(",", -1)) {
      String method = unwrap(item.strip(), "\"", "\"");
      if (method.isEmpty()) {
        continue;
      }
      if (!isMethodName(method)) {
        throw new UsageException(Text.quoted(method) + " is not like com.example.Class.method");
      }
      methods.add(method);
    }
    return List.copyOf(methods);
  }

  private static String unwrap(String text, String open, String close) {
    boolean wrapped = text.length() >= 2 && text.startsWith(open) && text.endsWith(close);
    return wrapped ? text.substring(1, text.length() - 1) : text;
  }

  private static boolean isMethodName(String name) {
    if (!name.contains(".") || name.startsWith(".") || name.endsWith(".") || name.contains("..")) {
      return false;
    }
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int c = name.codePointAt(i);
      // Kotlin puts hyphens in the names of some methods.
      boolean allowed = c == '.' || c == '-' || Character.isJavaIdentifierPart(c);
      if (!allowed || Character.isIdentifierIgnorable(c)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String describe() {
    return "a list such as [com.example.Class.method]";
  }

  @Override
  public String format(Object value) {
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (Object method : (List<?>) value) {
      list.add(ConfigUtil.quoteString(method.toString()));
    }
    return list.toString();
  }
}
