package io.jspex.internal.cli.sweep.plan;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a point runs. The words are part of the stored format. */
public enum Kind {
  EXAMPLE,
  REPLAY,
  RUN,
  EXEC;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Kind> named(String word) {
    return Arrays.stream(values()).filter(kind -> kind.word().equals(word)).findFirst();
  }
}
