package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Site;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** The method being rewritten, and where its sites go. */
final class Target {
  final ClassNode owner;
  final ClassRecord record;
  final MethodNode method;
  final CodeRegistry code;

  /** The first local that the original code does not use. */
  final int firstSpareLocal;

  Target(ClassNode owner, ClassRecord record, MethodNode method, CodeRegistry code) {
    this.owner = owner;
    this.record = record;
    this.method = method;
    this.code = code;
    firstSpareLocal = method.maxLocals;
  }

  Site.Position position(int line, int instructions) {
    return new Site.Position(record, method.name, line, instructions);
  }

  /** Where a prologue goes. */
  Site.Position entry() {
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof LineNumberNode number) {
        return position(number.line, 0);
      }
    }
    return position(0, 0);
  }

  void prepend(Code prologue) {
    method.instructions.insert(prologue.list);
  }

  void useSpareLocals(int slots) {
    method.maxLocals = Math.max(method.maxLocals, firstSpareLocal + slots);
  }

  boolean hasFlag(int accessFlag) {
    return (method.access & accessFlag) != 0;
  }

  /** Before Java 5, {@code ldc} could not load a class. Nothing else changed with that version. */
  void allowClassConstants() {
    if ((owner.version & 0xFFFF) < Opcodes.V1_5) {
      owner.version = Opcodes.V1_5;
    }
  }

  /** Class files before Java 6 have no stack map frames. */
  boolean usesFrames() {
    return (owner.version & 0xFFFF) >= Opcodes.V1_6;
  }
}
