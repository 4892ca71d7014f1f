package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Treatment;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Weaves every hook into a modelled method. The original instructions all stay in place. */
final class MethodWeaver {
  private MethodWeaver() {}

  static void weave(Target target, Function<String, Treatment> jdkClasses) {
    MethodNode method = target.method;
    AbstractInsnNode[] original = method.instructions.toArray();
    Constructions.@Nullable Role[] roles = Constructions.rolesIn(target, original);
    Joins joins = new Joins(method, original);
    Cursor cursor = new Cursor(target);
    Allocations allocations = new Allocations(cursor, jdkClasses);
    Handlers.hookEntries(cursor);
    for (int i = 0; i < original.length; i++) {
      AbstractInsnNode node = original[i];
      if (node instanceof LineNumberNode number) {
        cursor.enterLine(number.line);
      } else if (joins.isJoin(i)) {
        cursor.flushBefore(node);
      } else if (node.getOpcode() >= 0) {
        cursor.countInstruction();
        weaveInstruction(cursor, allocations, node, roles[i]);
      }
    }
    Handlers.keepHooksOutOfLoops(method);
  }

  private static void weaveInstruction(
      Cursor cursor,
      Allocations allocations,
      AbstractInsnNode node,
      Constructions.@Nullable Role role) {
    int opcode = node.getOpcode();
    if (role == Constructions.Role.DEAD) {
      return;
    }
    if (role == Constructions.Role.EARLY_STORE) {
      allocations.deferStore((FieldInsnNode) node);
    } else if (node instanceof FieldInsnNode field) {
      Accesses.field(cursor, field);
    } else if (Accesses.isElement(opcode)) {
      Accesses.element(cursor, node);
    } else if (node instanceof MethodInsnNode call) {
      Calls.method(cursor, call);
      allocations.constructorCall(call, role);
    } else if (node instanceof InvokeDynamicInsnNode call) {
      Calls.dynamic(cursor, call);
    } else if (opcode == Opcodes.MONITORENTER) {
      // The handler that releases the monitor starts later, so no hook may come straight after.
      cursor.flushBefore(node);
      cursor.before(node, new Code().hook("monitor", "()V"));
    } else if (leavesBlock(node)) {
      cursor.flushBefore(node);
    } else {
      allocations.instruction(node);
    }
  }

  static boolean leavesBlock(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    return node instanceof JumpInsnNode
        || (opcode >= Opcodes.RET && opcode <= Opcodes.RETURN)
        || opcode == Opcodes.ATHROW;
  }
}
