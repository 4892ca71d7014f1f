package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.stats.Concentration;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import java.util.Map;

/** The counters of {@link Harm}, for all cores together. */
final class HarmLedger {
  private static final List<String> CLASSES =
      List.of(
          "useless",
          "useful",
          "harmful",
          "conflict_useless",
          "conflict_useful",
          "conflict_harmful");

  final Counter refused;

  private final Counter[] cases = new Counter[PrefetchStory.CASES + 1];
  private final Counter[] data;
  private final Counter[] address;
  private final Counter[] byState;
  private final Counter classified;
  private final Counter harmful;
  private final Counter demandedLater;
  private final Counter cutShort;
  private final Concentration causes = new Concentration();

  HarmLedger(Counters counters) {
    for (int number = 0; number < cases.length; number++) {
      cases[number] =
          counters.counter(
              "harm.cases." + (number == PrefetchStory.UNLISTED ? "unlisted" : number));
    }
    data = family(counters, "harm.data.", CLASSES);
    address = family(counters, "harm.address.", CLASSES);
    byState = family(counters, "harm.harmful.", CoherenceDetails.STATES);
    classified = counters.counter("harm.cases");
    harmful = counters.siteCounter("harm.harmful");
    demandedLater = counters.counter("harm.demanded_later");
    cutShort = counters.counter("harm.cut_short");
    refused = counters.counter("harm.refused");
  }

  private static Counter[] family(Counters counters, String prefix, List<String> names) {
    return names.stream().map(name -> counters.counter(prefix + name)).toArray(Counter[]::new);
  }

  /**
   * Counts a finished story.
   *
   * @param holderState the strongest state that a holder had, as {@link CacheArray} flags
   */
  void add(PrefetchStory story, int site, long instruction, int holderState) {
    classified.addToTotal(1);
    cases[story.caseNumber()].addToTotal(1);
    data[story.dataClass() - 1].addToTotal(1);
    address[story.addressClass() - 1].addToTotal(1);
    if (story.isHarmful()) {
      harmful.addAt(site, 1);
      byState[holderState].addToTotal(1);
      demandedLater.addToTotal(story.isUsedAfterHarm() ? 1 : 0);
      causes.add(instruction);
    }
  }

  void cutShort() {
    cutShort.addToTotal(1);
  }

  void reset() {
    causes.clear();
  }

  void finish(Map<String, Number> figures) {
    figures.put("harm.instructions", causes.instructions());
    figures.put("harm.instructions_for_95_percent", causes.neededFor(95));
  }
}
