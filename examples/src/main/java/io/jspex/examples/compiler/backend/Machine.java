package io.jspex.examples.compiler.backend;

import io.jspex.examples.collect.IntList;
import java.util.Arrays;
import java.util.List;

/** Runs compiled functions. */
public final class Machine {
  private final List<ObjectCode> functions;
  private final int[] memory;

  public Machine(List<ObjectCode> functions, int memoryWords) {
    this.functions = functions;
    memory = new int[memoryWords];
  }

  public int[] memory() {
    return memory;
  }

  public int call(int function, int... arguments) {
    ObjectCode code = functions.get(function);
    int[] frame = Arrays.copyOf(arguments, code.frameSlots());
    int[] registers = new int[Op.REGISTERS];
    IntList outgoing = new IntList();
    int next = 0;
    while (true) {
      Op op = Op.decode(code.words().get(next++));
      int left = registers[op.left()];
      int right = registers[op.right()];
      switch (op.opcode()) {
        case COMPUTE -> registers[op.target()] = op.operator().apply(left, right);
        case IMMEDIATE -> registers[op.target()] = op.operator().apply(left, op.number());
        case LOAD -> registers[op.target()] = memory[left + op.number()];
        case STORE -> memory[left + op.number()] = right;
        case RELOAD -> registers[op.target()] = frame[op.number()];
        case SPILL -> frame[op.number()] = right;
        case ARGUMENT -> outgoing.add(right);
        case CALL -> {
          registers[op.target()] = call(op.number(), outgoing.toArray());
          outgoing = new IntList();
        }
        case BRANCH -> next = op.operator().apply(left, right) != 0 ? op.number() : next;
        case RETURN -> {
          return right;
        }
        case LABEL -> throw new IllegalStateException("a label was assembled");
      }
    }
  }
}
