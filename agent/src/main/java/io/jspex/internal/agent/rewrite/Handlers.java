package io.jspex.internal.agent.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Lets an abandoned body unwind past the guest's {@code catch} and {@code finally} blocks. */
final class Handlers {
  private Handlers() {}

  /** Starts each handler with a hook, except one that only releases a monitor, which must run. */
  static void hookEntries(Cursor cursor) {
    List<LabelNode> done = new ArrayList<>();
    for (TryCatchBlockNode block : cursor.target.method.tryCatchBlocks) {
      AbstractInsnNode first = Cursor.firstInstructionFrom(block.handler);
      if (!done.contains(block.handler) && !releasesMonitor(first)) {
        done.add(block.handler);
        cursor.before(first, new Code().op(Opcodes.DUP).hook("caught", "(Ljava/lang/Throwable;)V"));
      }
    }
  }

  private static boolean releasesMonitor(AbstractInsnNode first) {
    AbstractInsnNode node = first;
    while (node != null && (node instanceof VarInsnNode || node.getOpcode() < 0)) {
      node = node.getNext();
    }
    return node != null && node.getOpcode() == Opcodes.MONITOREXIT;
  }

  /**
   * Compilers make some handlers cover their own first instructions. A hook that threw there would
   * be caught and run again for ever, so the range is cut around each hook.
   */
  static void keepHooksOutOfLoops(MethodNode method) {
    List<TryCatchBlockNode> blocks = new ArrayList<>();
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      LabelNode end = block.end;
      TryCatchBlockNode part = block;
      blocks.add(part);
      boolean inHandler = false;
      for (AbstractInsnNode node = block.start;
          node != null && node != end;
          node = node.getNext()) {
        inHandler |= node == block.handler;
        if (inHandler && node instanceof MethodInsnNode call && call.owner.equals(Code.HOOKS)) {
          part.end = new LabelNode();
          method.instructions.insertBefore(node, part.end);
          part = new TryCatchBlockNode(new LabelNode(), end, block.handler, block.type);
          method.instructions.insert(node, part.start);
          blocks.add(part);
        }
      }
    }
    blocks.removeIf(Handlers::isEmpty);
    method.tryCatchBlocks = blocks;
  }

  private static boolean isEmpty(TryCatchBlockNode block) {
    AbstractInsnNode node = block.start;
    while (node != null && node != block.end && node.getOpcode() < 0) {
      node = node.getNext();
    }
    return node == block.end;
  }
}
