package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.memory.CacheLevel.Inclusion;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import org.jspecify.annotations.Nullable;

/** Counts what wrong paths do to the caches of one name, and charges it to their branches. */
final class WrongPathLedger {
  /** In the order of {@link WrongAccess}'s outcomes. */
  private static final String[] OUTCOMES = {"unused", "reordering", "pollution", "prefetch"};

  /** A change in the correct path's misses, and its parts. */
  private record Effect(Counter total, Counter fill, Counter hit, Counter other) {
    static Effect named(String name, Counters counters) {
      return new Effect(
          counters.siteCounter(name),
          counters.siteCounter(name + ".fill"),
          counters.siteCounter(name + ".hit"),
          counters.counter(name + ".other"));
    }
  }

  final Counter accesses;

  private final CacheLevel level;
  private final CacheLevel twin;
  private final AccessContext context;
  private final Counter misses;
  private final Counter[] outcomes = new Counter[OUTCOMES.length];
  private final Effect saved;
  private final Effect caused;
  private final @Nullable Counter victims;
  private final @Nullable Counter usedVictims;

  /** The shadow's misses less the real ones, as far as they have been accounted for. */
  private long balance;

  /** Goes up when the counters are reset, so that older misses change no count. */
  private int epoch;

  private @Nullable WrongAccess free;

  // Why the correct access in progress should fare better or worse than in the shadow.
  private @Nullable WrongAccess suspect;
  private boolean suspectHelps;
  private int suspectOutcome;

  WrongPathLedger(CacheLevel level, CacheLevel twin, AccessContext context) {
    this.level = level;
    this.twin = twin;
    this.context = context;
    Counters counters = level.counters;
    String prefix = level.name + ".wrongpath.";
    accesses = counters.siteCounter(prefix + "accesses");
    misses = counters.siteCounter(prefix + "misses");
    for (int outcome = 0; outcome < outcomes.length; outcome++) {
      outcomes[outcome] = counters.siteCounter(prefix + "misses." + OUTCOMES[outcome]);
    }
    saved = Effect.named(prefix + "saved", counters);
    caused = Effect.named(prefix + "caused", counters);
    boolean exclusive = level.inclusion == Inclusion.EXCLUSIVE;
    victims = exclusive ? counters.counter(prefix + "victims") : null;
    usedVictims = exclusive ? counters.counter(prefix + "victims_used") : null;
  }

  /** A record that nothing refers to yet, and that no count includes. */
  WrongAccess newAccess(int site, boolean filled) {
    WrongAccess access = free == null ? new WrongAccess(this) : free;
    free = access.nextFree;
    access.site = site;
    access.filled = filled;
    access.outcome = WrongAccess.UNUSED;
    access.epoch = WrongAccess.UNCOUNTED;
    access.latency = 0;
    return access;
  }

  void recycle(WrongAccess access) {
    access.nextFree = free;
    free = access;
  }

  /** A miss is unused until it is found to be something else. */
  void countMiss() {
    misses.increment();
    outcomes[WrongAccess.UNUSED].increment();
  }

  WrongAccess newMiss() {
    countMiss();
    WrongAccess miss = newAccess(context.site, true);
    miss.epoch = context.counting ? epoch : WrongAccess.UNCOUNTED;
    return miss;
  }

  /** An outcome is counted exactly if its miss was, whenever it comes. */
  void reclassify(WrongAccess miss, int outcome) {
    if (outcome > miss.outcome && miss.epoch == epoch) {
      outcomes[miss.outcome].addAt(miss.site, -1);
      outcomes[outcome].addAt(miss.site, 1);
      miss.outcome = outcome;
    }
  }

  void tookVictim() {
    if (victims != null) {
      victims.increment();
    }
  }

  void usedVictim() {
    if (usedVictims != null) {
      usedVictims.increment();
    }
  }

  /** Names the cause of the miss that is about to be saved or caused, and what that makes of it. */
  void suspect(WrongAccess cause, boolean helps, int outcome) {
    cause.retain();
    WrongAccess.release(suspect);
    suspect = cause;
    suspectHelps = helps;
    suspectOutcome = outcome;
  }

  /** Accounts for every miss that only this level, or only its shadow, has had since last time. */
  void settle() {
    long gain = twin.allMisses - level.allMisses - balance;
    WrongAccess cause = suspect;
    suspect = null;
    if (gain != 0) {
      balance += gain;
      account(gain, gain > 0 == suspectHelps ? cause : null);
    }
    WrongAccess.release(cause);
  }

  private void account(long gain, @Nullable WrongAccess cause) {
    Effect effect = gain > 0 ? saved : caused;
    long unexplained = gain > 0 ? gain : -gain;
    if (cause != null) {
      unexplained--;
      cause.ledger.reclassify(cause, suspectOutcome);
      if (context.counting) {
        effect.total().addAt(cause.site, 1);
        (cause.filled ? effect.fill() : effect.hit()).addAt(cause.site, 1);
      }
    }
    if (context.counting) {
      effect.total().addToTotal(unexplained);
      effect.other().addToTotal(unexplained);
    }
  }

  void resetCounts() {
    epoch++;
  }
}
