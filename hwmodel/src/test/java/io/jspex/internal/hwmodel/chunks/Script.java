package io.jspex.internal.hwmodel.chunks;

import io.jspex.internal.hwmodel.chunks.ChunkBody.Effect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A thread with one register, whose instructions are words: {@code .} only takes a cycle, {@code
 * ?x} loads, {@code x=7} stores, {@code x+1} stores the register plus 1, {@code (l} and {@code l)}
 * take and release a lock, and {@code @f} spins until f is set. {@code .*9} repeats. Each variable
 * has a line of its own, which its capital letter shares.
 */
final class Script implements ChunkBody {
  private record State(int next, long register) {}

  private record Access(char variable, long value, boolean isStore, boolean isResult) {}

  /** What the committed {@code ?} instructions loaded. */
  final List<Long> results = new ArrayList<>();

  /** The instruction that each rollback went back to. */
  final List<Integer> restarts = new ArrayList<>();

  private final List<String> words = new ArrayList<>();
  private final Board board;
  private final AccessQueues queues;
  private final Map<Integer, State> checkpoints = new HashMap<>();
  private final Map<Integer, List<Access>> logs = new HashMap<>();
  private List<Access> log = new ArrayList<>();
  private int next;
  private long register;
  private int executed;
  private boolean spun;

  Script(String text, Board board, AccessQueues queues) {
    this.board = board;
    this.queues = queues;
    for (String word : text.split(" ", -1)) {
      String[] parts = word.split("\\*", -1);
      words.addAll(
          Collections.nCopies(parts.length > 1 ? Integer.parseInt(parts[1]) : 1, parts[0]));
    }
  }

  int length() {
    return words.size();
  }

  static long addressOf(char variable) {
    return (1 << 20) + 64L * Character.toLowerCase(variable) + (variable < 'a' ? 8 : 0);
  }

  @Override
  public Next compute(int most) {
    executed = 0;
    if (spun) {
      spun = false;
      return Next.SPIN;
    }
    for (; executed < most; executed++, next++) {
      if (next == words.size()) {
        return Next.STOP;
      } else if (!words.get(next).equals(".")) {
        return words.get(next).startsWith("(") ? Next.ACQUIRE : Next.ACCESS;
      }
    }
    return Next.MORE;
  }

  @Override
  public Effect access() {
    String word = words.get(next);
    char first = word.charAt(0);
    char second = word.charAt(1);
    executed = 1;
    Effect effect = Effect.DONE;
    if (first == '?') {
      register = load(second, false, true);
    } else if (first == '@') {
      spun = load(second, false, false) == 0;
    } else if (first == '(') {
      if (load(second, true, false) != 0) {
        executed = 0;
        return Effect.HELD;
      }
      store(second, 1, true);
      effect = Effect.ACQUIRED;
    } else if (second == ')') {
      store(first, 0, true);
      effect = Effect.RELEASED;
    } else {
      store(first, Long.parseLong(word.substring(2)) + (second == '+' ? register : 0), false);
    }
    next += spun ? 0 : 1;
    return effect;
  }

  private long load(char variable, boolean isLock, boolean isResult) {
    long address = addressOf(variable);
    long value = queues.findStore(address) ? queues.foundValue() : board.valueOf(variable);
    queues.load(address, Long.BYTES, 0, value, null, isLock, log.size());
    log.add(new Access(variable, value, false, isResult));
    return value;
  }

  private void store(char variable, long value, boolean isLock) {
    queues.store(addressOf(variable), Long.BYTES, 0, value, null, isLock);
    log.add(new Access(variable, value, true, false));
  }

  @Override
  public int executed() {
    return executed;
  }

  @Override
  public Halt halt() {
    return Halt.THREAD;
  }

  @Override
  public int site() {
    return 0;
  }

  @Override
  public void checkpoint(int slot) {
    checkpoints.put(slot, new State(next, register));
    log = new ArrayList<>();
    logs.put(slot, log);
  }

  @Override
  public void restore(int slot) {
    State state = Objects.requireNonNull(checkpoints.get(slot));
    next = state.next();
    register = state.register();
    spun = false;
    restarts.add(next);
  }

  @Override
  public int turnLength() {
    return 1;
  }

  @Override
  public boolean leaveSpin() {
    next++;
    return true;
  }

  @Override
  public Recheck recheck(int slot) {
    List<Access> current = log;
    log = new ArrayList<>();
    logs.put(slot, log);
    String spin = words.get(Objects.requireNonNull(checkpoints.get(slot)).next());
    boolean open = load(spin.charAt(1), false, false) != 0;
    log = current;
    executed = 1;
    return open ? Recheck.OPEN : Recheck.CLOSED;
  }

  /** Executes the chunk again, serially, which is the oracle for its loads. */
  @Override
  public void commit(int slot, int instructions) {
    for (Access access : Objects.requireNonNull(logs.get(slot))) {
      if (access.isStore()) {
        board.memory.put(access.variable(), access.value());
      } else if (access.value() != board.valueOf(access.variable())) {
        board.staleLoads++;
      }
      if (access.isResult()) {
        results.add(access.value());
      }
    }
  }

  @Override
  public String locationOf(int slot, int load) {
    return String.valueOf(Objects.requireNonNull(logs.get(slot)).get(load).variable());
  }
}
