package io.jspex.internal.hwmodel.htm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.RepairableBody;
import io.jspex.internal.hwmodel.ops.ValueFlow;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.threads.ModelThread;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs transactions of a machine with one register on a memory of ints. Each letter names a word in
 * a line of its own, and {@code A4} the word after {@code A}. The instructions are {@code ld A},
 * {@code st A}, {@code add 1}, {@code plus A}, {@code > 1}, {@code < 10}, {@code above A}, {@code
 * index}, {@code put A 0}, {@code abort 5} (if the register is 5) and {@code wait 100}.
 */
final class RepairRig {
  /** One thread, which runs its transaction until that commits. */
  final class Script implements RepairableBody {
    int register;
    int attempts;
    long endedAt;

    private final List<String[]> code = new ArrayList<>();
    private final ModelThread thread = machine.scheduler.start(0);
    private final Transaction transaction;
    private final ValueFlow flow = new ValueFlow();
    private final Map<Long, Integer> snapshot = new HashMap<>();
    private final Map<Long, Integer> stored = new HashMap<>();
    private final List<Long> addresses = new ArrayList<>();
    private final Map<Integer, Integer> loaded = new HashMap<>();
    private String[] instruction;
    private int place;
    private int value = ValueFlow.NONE;
    private int values;
    private int waited;

    Script(String text) {
      for (String line : text.split("; ")) {
        code.add(line.split(" "));
      }
      transaction = htm.transactionsOf(thread, this);
      transaction.begin(1);
    }

    private void takeTurn() {
      if (attempts == 0 || transaction.outcome() == Transaction.Outcome.RETRY) {
        attempts++;
        flow.clear();
        transaction.proceed();
      } else {
        endedAt = chip.clock.now();
        machine.scheduler.end(thread);
      }
    }

    @Override
    public Op next() {
      int op = addresses.size();
      addresses.add(0L);
      waited = 0;
      while (place < code.size()) {
        instruction = code.get(place++);
        Op kind = execute(op);
        if (kind != null) {
          return kind;
        }
      }
      flow.add(ValueFlow.KEEP, op, value);
      return Op.FINISH;
    }

    private Op execute(int op) {
      switch (instruction[0]) {
        case "ld", "plus", "above" -> {
          flow.add(ValueFlow.ACCESS, op, values++);
          return Op.LOAD;
        }
        case "st", "put" -> {
          boolean isConstant = instruction.length > 2;
          flow.add(ValueFlow.ACCESS, op, isConstant ? ValueFlow.NONE : value);
          stored.put(address(), isConstant ? Integer.parseInt(instruction[2]) : register);
          return Op.STORE;
        }
        case "abort" -> {
          return register == operand() ? Op.ABORT : null;
        }
        case "add" -> register += operand();
        case "wait" -> {
          waited = operand();
          return Op.COMPUTE;
        }
        case "index" -> flow.add(ValueFlow.PIN, op, value);
        case ">" -> branch(op, ValueFlow.GREATER, ValueFlow.NONE, operand());
        case "<" -> branch(op, ValueFlow.LESS, ValueFlow.NONE, operand());
        default -> throw new IllegalArgumentException(instruction[0]);
      }
      return null;
    }

    private void branch(int op, int taken, int right, int number) {
      boolean isTaken = taken == ValueFlow.LESS ? register < number : register > number;
      flow.addComparison(op, isTaken ? taken : 7 ^ taken, value, right, register, number);
    }

    private int operand() {
      return Integer.parseInt(instruction[1]);
    }

    private void finishLoad(int inMemory) {
      loaded.put(position(), inMemory);
      int number = stored.getOrDefault(address(), inMemory);
      if (instruction[0].equals("above")) {
        branch(position() + 1, ValueFlow.GREATER, values - 1, number);
      } else if (instruction[0].equals("plus")) {
        flow.addSum(position() + 1, value, values - 1, values);
        register += number;
        value = values++;
      } else {
        register = number;
        value = values - 1;
      }
    }

    @Override
    public void retire() {
      if (!List.of("st", "put").contains(instruction[0])) {
        finishLoad(read(address()));
      }
    }

    @Override
    public void retireFromSnapshot() {
      long line = address() & -64;
      for (long word = line; word < line + 64; word += Integer.BYTES) {
        snapshot.putIfAbsent(word, read(word));
      }
      finishLoad(snapshot.get(address()));
    }

    @Override
    public void retireFromStore() {
      finishLoad(0);
    }

    @Override
    public long changeSince(int load) {
      return read(addresses.get(load)) - loaded.get(load);
    }

    @Override
    public void refresh(int load) {}

    @Override
    public void repair(int store, long change) {
      stored.merge(addresses.get(store), (int) change, Integer::sum);
    }

    @Override
    public void commit() {
      memory.putAll(stored);
      register += (int) flow.changeOf(value);
    }

    @Override
    public void abort() {
      snapshot.clear();
      stored.clear();
      addresses.clear();
      place = 0;
      values = 0;
      value = ValueFlow.NONE;
    }

    @Override
    public long address() {
      addresses.set(position(), addressOf(instruction[1]));
      return addressOf(instruction[1]);
    }

    @Override
    public int position() {
      return addresses.size() - 1;
    }

    @Override
    public ValueFlow flow() {
      return flow;
    }

    @Override
    public int instructions() {
      return Math.max(1, waited);
    }

    @Override
    public int site() {
      return place;
    }

    @Override
    public long size() {
      return Integer.BYTES;
    }

    @Override
    public void place(long address) {}

    @Override
    public String locationAt(long address) {
      return Character.toString((int) (address / 64));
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

  final List<Script> scripts = new ArrayList<>();
  final TransactionalMemory htm;
  private final Chip chip;
  private final Multiprocessor machine;
  private final Map<Long, Integer> memory = new HashMap<>();

  RepairRig(String settings) {
    chip = new Chip(AgentOptions.parse("machine=retcon,cores=4," + settings).settings());
    machine = new Multiprocessor(chip);
    htm = new TransactionalMemory(machine);
  }

  private static long addressOf(String word) {
    return 64L * word.charAt(0) + (word.length() > 1 ? Integer.parseInt(word.substring(1)) : 0);
  }

  RepairRig with(String word, int number) {
    memory.put(addressOf(word), number);
    return this;
  }

  /** Makes the first core track these words' lines. */
  RepairRig tracking(String... words) {
    for (String word : words) {
      htm.repairUnit.predictorOf(0).sawConflict(addressOf(word) / 64);
    }
    return this;
  }

  RepairRig run(String... texts) {
    for (String text : texts) {
      scripts.add(new Script(text));
    }
    for (ModelThread next; (next = machine.scheduler.next()) != null; ) {
      scripts.get(next.id).takeTurn();
    }
    machine.setCounting(false);
    return this;
  }

  int read(String word) {
    return read(addressOf(word));
  }

  private int read(long address) {
    return memory.getOrDefault(address, 0);
  }

  long stat(String name) {
    return chip.counters.snapshot().get(name).longValue();
  }
}
