package io.jspex.e2e.guest;

import io.jspex.Task;
import io.jspex.Tasks;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tasks that contend for a map whose keys have identity hashes, drawn before and during the run.
 */
public final class IdentityKeys {
  private enum Suit {
    CLUBS,
    DIAMONDS,
    HEARTS,
    SPADES
  }

  private static final Map<Object, Integer> COUNTS = new HashMap<>();
  private static final Object[] KEYS = Stream.generate(Object::new).limit(32).toArray();

  private IdentityKeys() {}

  public static void main(String[] args) {
    Suit[] suits = Suit.values();
    Tasks.run(
        () -> {
          for (int i = 0; i < 120; i++) {
            count(
                i,
                i % 3 == 0 ? suits[i % suits.length] : i % 3 == 1 ? KEYS[i % KEYS.length] : null);
          }
        });
    System.out.println("keys: " + COUNTS.size());
  }

  @Task
  static void count(long timestamp, Object key) {
    Object chosen = key == null ? new Object() : key;
    COUNTS.put(chosen, COUNTS.getOrDefault(chosen, 0) + 1);
  }
}
