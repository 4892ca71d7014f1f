package io.jspex.internal.hwmodel.value.traces;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.value.Operand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** A method in a little of the JVM's bytecode, whose one array needs no reference. */
final class Program {
  static final int NOP = 0;
  static final int BIPUSH = 16;
  static final int ILOAD = 21;
  static final int IALOAD = 46;
  static final int ISTORE = 54;
  static final int IASTORE = 79;
  static final int IADD = 96;
  static final int IREM = 112;
  static final int IINC = 132;
  static final int IFEQ = 153;
  static final int IF_ICMPLT = 161;
  static final int RETURN = 177;
  static final int INVOKESTATIC = 184;

  static final int LOCALS = 8;
  static final int ELEMENTS = 24;
  static final long HEAP = 0x4000;

  /** The operand is a constant, a local or a place; {@code depth} is the stack's before it. */
  record Instruction(int opcode, int operand, int depth) {
    boolean branches() {
      return opcode == IFEQ || opcode == IF_ICMPLT;
    }

    boolean readsLocal() {
      return opcode == ILOAD || opcode == IINC;
    }

    boolean writesLocal() {
      return opcode == ISTORE || opcode == IINC;
    }

    boolean accesses() {
      return opcode == IALOAD || opcode == IASTORE;
    }

    boolean leaves() {
      return opcode == INVOKESTATIC || opcode == RETURN;
    }
  }

  /**
   * An instruction as it ran, in the frame of that number; the value is what it stored or loaded.
   */
  record Executed(Instruction code, long address, int frame, int value, long element) {
    boolean isBackward() {
      return code.opcode == IF_ICMPLT;
    }
  }

  private final long address;
  private final Program callee;
  private final List<Instruction> code = new ArrayList<>();
  private int depth;

  Program(long address, Program callee) {
    this.address = address;
    this.callee = callee;
  }

  int size() {
    return code.size();
  }

  Program add(int opcode, int operand) {
    code.add(new Instruction(opcode, operand, depth));
    depth +=
        switch (opcode) {
          case BIPUSH, ILOAD -> 1;
          case ISTORE, IADD, IFEQ -> -1;
          case IASTORE, IF_ICMPLT -> -2;
          default -> 0;
        };
    return this;
  }

  /** The body and four instructions make an iteration. */
  Program loop(int counter, int times, Runnable body) {
    add(BIPUSH, 0).add(ISTORE, counter);
    int head = size();
    body.run();
    return add(IINC, counter).add(ILOAD, counter).add(BIPUSH, times).add(IF_ICMPLT, head);
  }

  Program unlessZero(Runnable body) {
    int branch = size();
    add(IFEQ, 0);
    body.run();
    code.set(branch, new Instruction(IFEQ, size(), 1));
    return this;
  }

  /** Ends it with a return, and runs it on an array of zeros. */
  List<Executed> run() {
    for (Program method = this; method != null; method = method.callee) {
      method.add(RETURN, 0);
    }
    List<Executed> path = new ArrayList<>();
    call(new int[ELEMENTS], path);
    return path;
  }

  private void call(int[] heap, List<Executed> path) {
    int frame = path.size();
    int[] locals = new int[LOCALS];
    Deque<Integer> stack = new ArrayDeque<>();
    for (int next = 0; next < size(); ) {
      long at = address + 4L * next;
      Instruction now = code.get(next++);
      int value = 0;
      int element = 0;
      switch (now.opcode) {
        case BIPUSH -> stack.push(now.operand);
        case ILOAD -> stack.push(locals[now.operand]);
        case ISTORE, IINC -> {
          value = now.opcode == IINC ? locals[now.operand] + 1 : stack.pop();
          locals[now.operand] = value;
        }
        case IADD -> stack.push(stack.pop() + stack.pop());
        case IREM -> stack.push(Math.floorMod(stack.pop(), now.operand));
        case IALOAD -> {
          element = Math.floorMod(stack.pop(), ELEMENTS);
          value = heap[element];
          stack.push(value);
        }
        case IASTORE -> {
          value = stack.pop();
          element = Math.floorMod(stack.pop(), ELEMENTS);
          heap[element] = value;
        }
        case IFEQ -> next = stack.pop() == 0 ? now.operand : next;
        case IF_ICMPLT -> next = stack.pop() > stack.pop() ? now.operand : next;
        default -> {}
      }
      path.add(new Executed(now, at, frame, value, HEAP + 4L * element));
      if (now.opcode == INVOKESTATIC) {
        callee.call(heap, path);
      }
    }
  }

  private MethodCode describe() {
    byte[] opcodes = new byte[size()];
    int[] targets = new int[size()];
    int[] locals = new int[size()];
    for (int i = 0; i < size(); i++) {
      Instruction each = code.get(i);
      opcodes[i] = (byte) each.opcode;
      targets[i] = each.branches() ? each.operand : -1;
      locals[i] =
          (each.readsLocal() || each.writesLocal() ? 2 * (each.operand + 1) : 0)
              + (each.depth == 0 ? 1 : 0);
    }
    return new MethodCode(address, "m", opcodes, targets, new boolean[size()], locals);
  }

  /** As a live run does: a block's instructions come before what they did. */
  void send(List<Executed> path, ReferenceSink sink) {
    for (Program method = this; method != null; method = method.callee) {
      sink.method(method.describe());
    }
    sink.zeroed(HEAP, 4 * ELEMENTS);
    int start = 0;
    for (int last = 0; last < path.size(); last++) {
      Instruction end = path.get(last).code;
      if (end.branches() || end.leaves()) {
        // In two runs, as for two lines.
        int half = (last + 1 - start) / 2;
        if (half > 0) {
          sink.instructions(path.get(start).address, half, Symbols.NONE);
        }
        sink.instructions(path.get(start + half).address, last + 1 - start - half, Symbols.NONE);
        for (; start <= last; start++) {
          sendEffect(path, start, sink);
        }
      }
    }
  }

  private static void sendEffect(List<Executed> path, int index, ReferenceSink sink) {
    Executed step = path.get(index);
    long bits = Integer.toUnsignedLong(step.value);
    if (step.code.writesLocal()) {
      sink.local(step.address, bits);
    } else if (step.code.accesses()) {
      sink.operand(Operand.ELEMENT, step.address, Operand.NO_REGISTER);
      AccessKind kind = step.code.opcode == IASTORE ? AccessKind.WRITE : AccessKind.READ;
      sink.access(kind, step.element, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
      sink.value(bits);
    } else if (step.code.branches()) {
      sink.branch(
          step.address,
          0,
          path.get(index + 1).address != step.address + 4,
          Symbols.NONE,
          Symbols.NONE);
    }
  }

  /** Nested loops of random statements. Locals 0 to 4 are the statements', and the rest count. */
  static Program random(Random random, long address, Program callee, int loops) {
    Program program = new Program(address, callee);
    program.randomLoop(random, loops);
    program.randomStatements(random, 2);
    return program;
  }

  private void randomLoop(Random random, int nesting) {
    loop(
        4 + nesting,
        2 + random.nextInt(nesting == 1 ? 16 : 5),
        () -> {
          randomStatements(random, 1 + random.nextInt(5));
          if (nesting > 1) {
            randomLoop(random, nesting - 1);
          }
        });
  }

  private void randomStatements(Random random, int count) {
    for (int i = 0; i < count; i++) {
      int target = random.nextInt(5);
      int source = random.nextInt(7);
      switch (random.nextInt(13)) {
        case 0, 1 ->
            add(ILOAD, source).add(BIPUSH, random.nextInt(3)).add(IADD, 0).add(ISTORE, target);
        case 2 -> add(IINC, target);
        case 3, 4 -> remainder(source, random).add(ISTORE, target);
        case 5, 6, 7 -> add(ILOAD, source).add(IALOAD, 0).add(ISTORE, target);
        case 8, 9, 10 -> remainder(random.nextInt(7), random).add(ILOAD, source).add(IASTORE, 0);
        case 11 -> remainder(source, random).unlessZero(() -> randomStatements(random, 1));
        default -> add(callee == null ? NOP : INVOKESTATIC, 0);
      }
    }
  }

  private Program remainder(int local, Random random) {
    // The divisor is the instruction's own operand.
    return add(ILOAD, local).add(IREM, 2 + random.nextInt(random.nextBoolean() ? 3 : ELEMENTS));
  }
}
