package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Locale;

/** True or false, in any of HOCON's spellings. */
final class FlagType implements ValueType {
  @Override
  public Object parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default ->
          throw new UsageException(
              "it takes true or false; the nearest is "
                  + Spelling.nearest(text, List.of("true", "false")));
    };
  }

  @Override
  public String describe() {
    return "true or false";
  }
}
