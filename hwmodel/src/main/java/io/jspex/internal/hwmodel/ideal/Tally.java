package io.jspex.internal.hwmodel.ideal;

import io.jspex.internal.hwmodel.stats.Ratios;
import java.util.Map;

/** A prefetcher's requests, and those that came true. */
final class Tally {
  long requests;
  long hits;

  void score(boolean hit) {
    requests++;
    hits += hit ? 1 : 0;
  }

  void add(Tally other) {
    requests += other.requests;
    hits += other.hits;
  }

  void addTo(Map<String, Number> figures, String scheme) {
    figures.put("ideal." + scheme + ".requests", requests);
    figures.put("ideal." + scheme + ".hits", hits);
    Ratios.put(figures, "ideal." + scheme + ".accuracy", (double) hits, (double) requests);
  }
}
