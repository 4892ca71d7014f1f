package io.jspex.internal.report.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** A few words on each counter, for a reader who has not opened the manual. */
public final class Glossary {
  private static final Properties MEANINGS = load();

  private Glossary() {}

  /** Empty for a counter that has no entry. */
  public static String meaning(String counter) {
    String ofAnyOwner = "*" + counter.substring(Math.max(0, counter.indexOf('.')));
    return MEANINGS.getProperty(counter, MEANINGS.getProperty(ofAnyOwner, ""));
  }

  /** The meaning in brackets, to follow the name in a sentence. */
  static String aside(String counter) {
    return meaning(counter).isEmpty() ? "" : " (" + meaning(counter) + ")";
  }

  private static Properties load() {
    try (InputStream in = Glossary.class.getResourceAsStream("glossary.properties")) {
      Properties meanings = new Properties();
      meanings.load(Objects.requireNonNull(in));
      return meanings;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
