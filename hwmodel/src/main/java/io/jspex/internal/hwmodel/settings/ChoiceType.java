package io.jspex.internal.hwmodel.settings;

import java.util.List;
import java.util.Locale;

/** One of a few words. */
record ChoiceType(List<String> choices) implements ValueType {
  @Override
  public Object parse(String text) {
    String choice = text.toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new UsageException(
          "it takes " + describe() + "; the nearest is " + Spelling.nearest(choice, choices));
    }
    return choice;
  }

  @Override
  public String describe() {
    return String.join(" or ", choices);
  }
}
