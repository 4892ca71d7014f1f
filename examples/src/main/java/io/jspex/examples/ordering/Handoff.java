package io.jspex.examples.ordering;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.threads.Draws;
import io.jspex.examples.threads.Team;
import java.util.List;

/** The command {@code handoff}: one thread passes messages to another through a volatile flag. */
public final class Handoff implements Example {
  private static final int DEFAULT_MESSAGES = 2000;
  private static final int MAX_MESSAGES = 20_000_000;
  private static final int WORDS = 16;
  private static final int LARGEST_WORD = 1000;
  private static final Option SIZE = Option.size("messages", DEFAULT_MESSAGES);

  private static final class Mailbox {
    final int[] words = new int[WORDS];
    final Draws contents;
    volatile boolean full;
    long received;

    Mailbox(long seed) {
      contents = new Draws(seed, "messages");
    }

    void send(int message) {
      while (full) {
        Thread.onSpinWait();
      }
      for (int word = 0; word < WORDS; word++) {
        words[word] = contents.below(LARGEST_WORD, (long) message * WORDS + word);
      }
      full = true;
    }

    void receive() {
      while (!full) {
        Thread.onSpinWait();
      }
      for (int word : words) {
        received = 31 * received + word;
      }
      full = false;
    }

    /** A lone thread plays both parts. */
    void exchange(int messages, boolean sends, boolean receives) {
      for (int message = 0; message < messages; message++) {
        if (sends) {
          send(message);
        }
        if (receives) {
          receive();
        }
      }
    }
  }

  @Override
  public String name() {
    return "handoff";
  }

  @Override
  public String summary() {
    return "Passes messages from a producer to a consumer, which spin on a volatile flag";
  }

  @Override
  public List<Option> options() {
    return List.of(SIZE, Option.SEED, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    int messages = options.count(SIZE, MAX_MESSAGES, DEFAULT_MESSAGES);
    int threads = options.has(Option.SERIAL) ? 1 : 2;
    Mailbox shared = new Mailbox(options.seed());
    Team.measure(
        name(),
        threads,
        worker -> shared.exchange(messages, worker.index() == 0, worker.index() == threads - 1));
    Mailbox alone = new Mailbox(options.seed());
    alone.exchange(messages, true, true);
    requireEqual(shared.received, alone.received, "the digest of the messages");
    report.put("checksum", shared.received >>> Integer.SIZE);
  }
}
