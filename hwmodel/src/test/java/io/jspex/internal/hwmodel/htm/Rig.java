package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.TransactionBody;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs scripted threads on a machine whose memory takes no time. A script is a list of ops with the
 * instructions before each, as in {@code "10 r0, 5 w8, 1 end"}; {@code plain} first makes it no
 * transaction.
 */
final class Rig {
  /** One thread, which runs its script once and notes what became of each attempt. */
  final class Script implements TransactionBody {
    final List<String> outcomes = new ArrayList<>();
    long endedAt;

    private final List<String[]> steps;
    private final boolean isPlain;
    private final ModelThread thread = machine.scheduler.start(0);
    private final Transaction transaction = htm.transactionsOf(thread, this);
    private final PlainAccesses plain = htm.plainAccessesOf(thread, () -> "plain");
    private int current = -1;
    private boolean begun;

    Script(String text) {
      isPlain = text.startsWith("plain ");
      steps = Stream.of(text.replace("plain ", "").split(", ")).map(s -> s.split(" ")).toList();
    }

    private void takeTurn() {
      if (isPlain) {
        accessPlainly();
        return;
      }
      if (begun) {
        outcomes.add(transaction.outcome().name());
      } else {
        begun = transaction.begin(1);
      }
      if (outcomes.isEmpty() || transaction.outcome() == Transaction.Outcome.RETRY) {
        transaction.proceed();
      } else {
        end();
      }
    }

    private void accessPlainly() {
      if (current < 0) {
        next();
        machine.execute(thread, instructions());
        machine.scheduler.pause(thread);
      } else if (plain.conflicts(address(), 4, word().startsWith("w"))) {
        plain.contend(address(), 4, word().startsWith("w"), site());
      } else {
        plain.perform(address(), 4, word().startsWith("w"), site());
        end();
      }
    }

    private void end() {
      endedAt = chip.clock.now();
      machine.scheduler.end(thread);
    }

    private String word() {
      return steps.get(current)[1];
    }

    @Override
    public Op next() {
      current++;
      return switch (word().charAt(0)) {
        case 'r' -> Op.LOAD;
        case 'w' -> Op.STORE;
        case 'h' -> Op.LOCK_HELD;
        case 'a' -> Op.ABORT;
        default -> Op.FINISH;
      };
    }

    @Override
    public int instructions() {
      return Integer.parseInt(steps.get(current)[0]);
    }

    @Override
    public int site() {
      return 100 * (thread.id + 1) + current;
    }

    @Override
    public long address() {
      return Long.parseLong(word().substring(1));
    }

    @Override
    public long size() {
      return 4;
    }

    @Override
    public void place(long address) {}

    @Override
    public void retire() {}

    @Override
    public String locationAt(long address) {
      return "@" + address;
    }

    @Override
    public void commit() {}

    @Override
    public void abort() {
      current = -1;
    }

    @Override
    public boolean readsAreCurrent() {
      return true;
    }

    @Override
    public int holderSite() {
      return 0;
    }
  }

  final Chip chip;
  final Multiprocessor machine;
  final TransactionalMemory htm;
  final List<Script> scripts = new ArrayList<>();

  Rig(String preset, String... settings) {
    String free = "zero_latency=true,htm.begin_cycles=0,htm.commit_cycles=0,htm.backoff=none,";
    chip =
        new Chip(
            AgentOptions.parse("machine=" + preset + "," + free + String.join(",", settings))
                .settings());
    machine = new Multiprocessor(chip);
    htm = new TransactionalMemory(machine);
  }

  Rig run(String... texts) {
    Stream.of(texts).forEach(text -> scripts.add(new Script(text)));
    for (ModelThread next; (next = machine.scheduler.next()) != null; ) {
      scripts.get(next.id).takeTurn();
    }
    machine.setCounting(false);
    return this;
  }

  long stat(String name) {
    return chip.counters.snapshot().get(name).longValue();
  }

  List<Long> endTimes() {
    return scripts.stream().map(script -> script.endedAt).toList();
  }

  /** Each as its kind, location, victim's site and cause's site. */
  List<String> sharing() {
    return chip.sharing.counts().keySet().stream()
        .map(
            c -> c.kind().label() + " " + c.location() + " " + c.victimSite() + " " + c.causeSite())
        .toList();
  }
}
