package io.jspex.examples.counter;

import io.jspex.Tasks;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Draws;
import java.util.function.LongConsumer;

/**
 * The microbenchmark of "Nexion: Enabling Concurrency on Architectures for Ordered Parallelism"
 * (Durfee, 2022). Each realm is a chain of tasks: a stage of private work, an increment of the
 * counter that all realms share, the next stage, and so on.
 */
final class Counter {
  /** A round is ten bytecodes, so a stage's work is 100 to 1,000. */
  private static final int MIN_ROUNDS = 10;

  private static final int MAX_ROUNDS = 100;
  private static final int LINE_WORDS = 8;
  private static final int TOTAL = LINE_WORDS;
  private static final long COUNTER_HINT = -1;

  private final int realms;
  private final int stages;
  private final Draws draws;

  /** The total and then each realm's last state, on a cache line each. */
  private final long[] words;

  Counter(int realms, int stages, long seed) {
    this.realms = realms;
    this.stages = stages;
    this.draws = new Draws(seed, "stages");
    this.words = new long[resultOf(realms)];
  }

  private static int resultOf(int realm) {
    return TOTAL + (realm + 1) * LINE_WORDS;
  }

  void runAsTasks() {
    Tasks.run(
        () -> {
          for (int realm = 0; realm < realms; realm++) {
            Stage first = new Stage(realm, firstState(realm));
            Tasks.inRealm(realm, () -> Tasks.enqueue(0, first.realm, first));
          }
        });
  }

  void runSerially() {
    for (int realm = 0; realm < realms; realm++) {
      long state = firstState(realm);
      for (int stage = 0; stage < stages; stage++) {
        state = work(state);
        words[TOTAL]++;
      }
      words[resultOf(realm)] = state;
    }
  }

  private long firstState(int realm) {
    return draws.below(Integer.MAX_VALUE, realm);
  }

  /** Steps a random number generator, as many times as its own state says. */
  private static long work(long state) {
    int rounds = MIN_ROUNDS + (int) ((state >>> 24) % (MAX_ROUNDS - MIN_ROUNDS + 1));
    for (; rounds > 0; rounds--) {
      state = state * 6364136223846793005L + 1442695040888963407L;
    }
    return state;
  }

  long total() {
    return words[TOTAL];
  }

  void check() {
    WrongAnswerException.requireEqual(total(), (long) realms * stages, "the total");
  }

  long checksum() {
    Checksum states = new Checksum();
    for (int realm = 0; realm < realms; realm++) {
      states.add(realm, words[resultOf(realm)]);
    }
    return states.value();
  }

  /** Stage n has timestamp 2n, and its increment 2n + 1. */
  private final class Stage implements LongConsumer {
    private final int realm;
    private final long state;

    Stage(int realm, long state) {
      this.realm = realm;
      this.state = state;
    }

    @Override
    public void accept(long now) {
      Tasks.enqueue(now + 1, COUNTER_HINT, new Increment(realm, work(state)));
    }
  }

  private final class Increment implements LongConsumer {
    private final int realm;
    private final long state;

    Increment(int realm, long state) {
      this.realm = realm;
      this.state = state;
    }

    @Override
    public void accept(long now) {
      words[TOTAL]++;
      if (now + 1 < 2L * stages) {
        Tasks.enqueue(now + 1, realm, new Stage(realm, state));
      } else {
        words[resultOf(realm)] = state;
      }
    }
  }
}
