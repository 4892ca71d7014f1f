package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.CacheArray.DIRTY;
import static io.jspex.internal.hwmodel.memory.CacheArray.WRITABLE;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counter;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Further counts of a protocol: its requests by kind and by server, and its changes of state. */
final class CoherenceDetails {
  /** By a line's {@link CacheArray#WRITABLE} and {@link CacheArray#DIRTY} bits. */
  static final List<String> STATES = List.of("shared", "exclusive", "owned", "modified");

  /** Who gave the data to the misses of one path. */
  private record Servers(Counter cache, Counter localHome, Counter remoteHome) {
    static Servers of(String path, Counters counters) {
      String prefix = "coherence.served." + path;
      return new Servers(
          counters.counter(prefix + ".cache"),
          counters.counter(prefix + ".local_home"),
          counters.counter(prefix + ".remote_home"));
    }
  }

  private final AccessContext context;
  private final Counter transactions;
  private final Counter reads;
  private final Counter wrongReads;
  private final Counter writes;
  private final Counter upgrades;
  private final Counter writeBacks;
  private final Counter transitions;
  private final Counter[] replacements = new Counter[STATES.size()];
  private final Servers correct;
  private final Servers wrong;

  private CoherenceDetails(Counters counters, AccessContext context) {
    this.context = context;
    transactions = counters.counter("coherence.transactions");
    reads = counters.counter("coherence.transactions.read");
    wrongReads = counters.counter("coherence.transactions.wrong");
    writes = counters.counter("coherence.transactions.write");
    upgrades = counters.counter("coherence.transactions.upgrade");
    writeBacks = counters.counter("coherence.write_backs");
    transitions = counters.counter("coherence.transitions");
    for (int state = 0; state < replacements.length; state++) {
      replacements[state] = counters.counter("coherence.replacements." + STATES.get(state));
    }
    correct = Servers.of("correct", counters);
    wrong = Servers.of("wrong", counters);
  }

  static @Nullable CoherenceDetails of(
      Settings settings, Counters counters, AccessContext context) {
    return settings.flag("coherence.details") ? new CoherenceDetails(counters, context) : null;
  }

  void requested(Request request, boolean supplied, boolean atHome) {
    boolean isWrong = context.wrong && request == Request.READ;
    transactions.increment();
    (isWrong ? wrongReads : request == Request.READ ? reads : writes).increment();
    // A store that passes through fetches no line.
    if (request != Request.WRITE) {
      transitions.increment();
      Servers servers = isWrong ? wrong : correct;
      (supplied ? servers.cache() : atHome ? servers.localHome() : servers.remoteHome())
          .increment();
    }
  }

  void upgraded() {
    transactions.increment();
    upgrades.increment();
    transitions.increment();
  }

  /** Another tile's copy was invalidated or downgraded. */
  void revoked() {
    transitions.increment();
  }

  void wroteBack() {
    writeBacks.increment();
  }

  void evicted(int flags, boolean lastCopyInTile) {
    writeBacks.add((flags & DIRTY) != 0 ? 1 : 0);
    if (lastCopyInTile) {
      replacements[flags & (WRITABLE | DIRTY)].increment();
      transitions.increment();
    }
  }
}
