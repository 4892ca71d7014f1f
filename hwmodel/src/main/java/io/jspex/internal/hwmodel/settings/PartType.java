package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Locale;

/** One of a few built-in parts, or the name of a plug-in, which {@link Plugins} checks later. */
record PartType(List<String> builtIn) implements ValueType {
  @Override
  public Object parse(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  @Override
  public String describe() {
    return String.join(" or ", builtIn);
  }
}
