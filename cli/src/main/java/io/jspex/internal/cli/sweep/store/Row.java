package io.jspex.internal.cli.sweep.store;

import java.util.Map;
import java.util.Optional;

/** A point with what became of it. Only one that succeeded has figures. */
public record Row(
    int number, Map<String, String> labels, Outcome outcome, Optional<Figures> figures) {

  public Optional<Number> counter(String name) {
    return figures.map(found -> found.stats().get(name));
  }
}
