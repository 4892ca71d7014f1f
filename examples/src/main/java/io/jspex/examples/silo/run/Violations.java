package io.jspex.examples.silo.run;

import io.jspex.examples.command.WrongAnswerException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The first breach of each rule. One fault often breaks several, and which ones is a clue. */
public final class Violations {
  private final Map<String, String> breaches = new LinkedHashMap<>();

  public void require(boolean holds, String rule, int shard, long key) {
    if (!holds) {
      breaches.putIfAbsent(rule, "%s fails in shard %d at key 0x%x".formatted(rule, shard, key));
    }
  }

  public void throwIfAny() {
    if (!breaches.isEmpty()) {
      throw new WrongAnswerException(String.join("; ", breaches.values()));
    }
  }
}
