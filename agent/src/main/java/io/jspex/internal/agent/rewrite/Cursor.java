package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;

/**
 * Walks a method's original instructions, counting them. Each hook takes the instructions since the
 * one before it, so that most need no hook of their own.
 */
final class Cursor {
  final Target target;

  private final InsnList instructions;

  /** The labels by which frames refer to a {@code new}, and which must stay right before it. */
  private final List<LabelNode> pinned = new ArrayList<>();

  private int line;
  private int pending;

  Cursor(Target target) {
    this.target = target;
    instructions = target.method.instructions;
    for (AbstractInsnNode node = instructions.getFirst(); node != null; node = node.getNext()) {
      if (node instanceof FrameNode frame) {
        pin(frame.local);
        pin(frame.stack);
      }
    }
  }

  private void pin(@Nullable List<Object> types) {
    for (int i = 0; types != null && i < types.size(); i++) {
      if (types.get(i) instanceof LabelNode label) {
        AbstractInsnNode allocation = firstInstructionFrom(label);
        if (!isPinned(allocation)) {
          LabelNode own = new LabelNode();
          instructions.insertBefore(allocation, own);
          pinned.add(own);
        }
        types.set(i, allocation.getPrevious());
      }
    }
  }

  static AbstractInsnNode firstInstructionFrom(AbstractInsnNode start) {
    AbstractInsnNode node = start;
    while (node.getOpcode() < 0) {
      node = node.getNext();
    }
    return node;
  }

  void enterLine(int number) {
    line = number;
  }

  void countInstruction() {
    pending++;
  }

  /** The position for a site here, which takes over the instructions counted so far. */
  Site.Position take() {
    Site.Position position = target.position(line, pending);
    pending = 0;
    return position;
  }

  int add(Site site) {
    return target.code.add(site);
  }

  /** Reports the instructions counted so far, because control may not come straight on. */
  void flushBefore(AbstractInsnNode node) {
    if (pending > 0) {
      before(node, new Code().push(pending).hook("count", "(I)V"));
      pending = 0;
    }
  }

  void before(AbstractInsnNode node, Code code) {
    instructions.insertBefore(isPinned(node) ? node.getPrevious() : node, code.list);
  }

  private boolean isPinned(AbstractInsnNode node) {
    return node.getOpcode() == Opcodes.NEW && pinned.contains(node.getPrevious());
  }

  void after(AbstractInsnNode node, Code code) {
    instructions.insert(node, code.list);
  }
}
