package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.backend.Op.Opcode;
import io.jspex.examples.compiler.ir.Block;
import io.jspex.examples.compiler.ir.Instruction;
import io.jspex.examples.compiler.ir.Liveness;
import io.jspex.examples.compiler.ir.Operand;
import io.jspex.examples.compiler.ir.Routine;
import io.jspex.examples.compiler.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the machine's instructions for a routine. A block's label is its index. */
public final class CodeGenerator {
  private final Liveness liveness;
  private final RegisterAllocation allocation;
  private final List<Op> code = new ArrayList<>();

  private CodeGenerator(Routine routine) {
    liveness = new Liveness(routine);
    allocation = new RegisterAllocation(routine, liveness);
  }

  public static ObjectCode generate(Routine routine) {
    CodeGenerator generator = new CodeGenerator(routine);
    generator.liveness.atStart(routine.entry).stream().forEach(generator::receive);
    routine.blocks().forEach(generator::block);
    List<Op> code = Scheduler.schedule(Peephole.improve(generator.code));
    return ObjectCode.assemble(code, generator.allocation.frameSlots());
  }

  private void receive(int parameter) {
    if (!allocation.isSpilled(parameter)) {
      code.add(Op.of(Opcode.RELOAD, allocation.registerOf(parameter), Op.ZERO, Op.ZERO, parameter));
    }
  }

  private void block(Block block) {
    code.add(Op.of(Opcode.LABEL, Op.ZERO, Op.ZERO, Op.ZERO, block.index));
    Instruction.Compute test = testOnlyForExit(block);
    block
        .instructions
        .subList(0, block.instructions.size() - (test == null ? 0 : 1))
        .forEach(this::instruction);
    if (block.successors.isEmpty()) {
      code.add(Op.of(Opcode.RETURN, Op.ZERO, Op.ZERO, right(block.result), 0));
      return;
    }
    if (block.branches()) {
      int label = block.successors.get(0).index;
      code.add(
          test == null
              ? new Op(Opcode.BRANCH, Operator.UNEQUAL, Op.ZERO, left(block.result), Op.ZERO, label)
              : new Op(
                  Opcode.BRANCH,
                  test.operator(),
                  Op.ZERO,
                  left(test.left()),
                  right(test.right()),
                  label));
    }
    code.add(Op.jump(block.successors.get(block.successors.size() - 1).index));
  }

  /** The block's last instruction if its branch can take that over, and otherwise null. */
  private Instruction.@Nullable Compute testOnlyForExit(Block block) {
    if (block.branches()
        && !block.instructions.isEmpty()
        && block.instructions.get(block.instructions.size() - 1) instanceof Instruction.Compute last
        && block.result.isVariable(last.target())
        && !liveness.afterExit(block).get(last.target())) {
      return last;
    }
    return null;
  }

  private void instruction(Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      code.add(access(Opcode.STORE, Op.ZERO, store.base(), store.index(), right(store.value())));
      return;
    }
    int variable = instruction.target();
    if (allocation.isSpilled(variable)) {
      code.add(select(instruction, RegisterAllocation.LEFT_SCRATCH));
      code.add(
          Op.of(
              Opcode.SPILL,
              Op.ZERO,
              Op.ZERO,
              RegisterAllocation.LEFT_SCRATCH,
              allocation.slotOf(variable)));
    } else {
      code.add(select(instruction, allocation.registerOf(variable)));
    }
  }

  /** Emits whatever prepares the operands, and returns the instruction that gives the result. */
  private Op select(Instruction instruction, int target) {
    if (instruction instanceof Instruction.Compute compute) {
      int left = left(compute.left());
      return compute.right().isConstant()
          ? new Op(
              Opcode.IMMEDIATE, compute.operator(), target, left, Op.ZERO, compute.right().value())
          : new Op(Opcode.COMPUTE, compute.operator(), target, left, right(compute.right()), 0);
    }
    if (instruction instanceof Instruction.Load load) {
      return access(Opcode.LOAD, target, load.base(), load.index(), Op.ZERO);
    }
    if (instruction instanceof Instruction.Call call) {
      for (Operand argument : call.operands()) {
        code.add(Op.of(Opcode.ARGUMENT, Op.ZERO, Op.ZERO, right(argument), 0));
      }
      return Op.of(Opcode.CALL, target, Op.ZERO, Op.ZERO, call.function());
    }
    return Op.move(target, inRegister(((Instruction.Copy) instruction).source(), target));
  }

  private Op access(Opcode opcode, int target, int base, Operand index, int stored) {
    return index.isConstant()
        ? Op.of(opcode, target, Op.ZERO, stored, base + index.value())
        : Op.of(opcode, target, left(index), stored, base);
  }

  private int left(Operand operand) {
    return inRegister(operand, RegisterAllocation.LEFT_SCRATCH);
  }

  private int right(Operand operand) {
    return inRegister(operand, RegisterAllocation.RIGHT_SCRATCH);
  }

  /** The operand's own register, or {@code spare} after code that puts it there. */
  private int inRegister(Operand operand, int spare) {
    if (operand.isConstant()) {
      if (operand.value() == 0) {
        return Op.ZERO;
      }
      code.add(Op.of(Opcode.IMMEDIATE, spare, Op.ZERO, Op.ZERO, operand.value()));
    } else if (allocation.isSpilled(operand.value())) {
      code.add(Op.of(Opcode.RELOAD, spare, Op.ZERO, Op.ZERO, allocation.slotOf(operand.value())));
    } else {
      return allocation.registerOf(operand.value());
    }
    return spare;
  }
}
