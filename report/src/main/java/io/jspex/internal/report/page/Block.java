package io.jspex.internal.report.page;

import java.util.Map;

/** A part of a section. */
public interface Block {
  /** What the page's script draws; {@code type} names the function that does. */
  Map<String, Object> json();

  default boolean isEmpty() {
    return false;
  }

  /** The block for a terminal, or nothing if it is only a picture. */
  default String text() {
    return "";
  }
}
