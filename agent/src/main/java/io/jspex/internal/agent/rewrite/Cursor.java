package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

  /** For a {@code new} that a frame refers to, the label that has to stay right before it. */
  private final Map<AbstractInsnNode, LabelNode> pinned = new HashMap<>();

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
        LabelNode own = pinned.get(allocation);
        if (own == null) {
          own = new LabelNode();
          instructions.insertBefore(allocation, own);
          pinned.put(allocation, own);
        }
        types.set(i, own);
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
    instructions.insertBefore(pinned.isEmpty() ? node : pinnedStart(node), code.list);
  }

  private AbstractInsnNode pinnedStart(AbstractInsnNode node) {
    LabelNode label = pinned.get(node);
    return label == null ? node : label;
  }

  void after(AbstractInsnNode node, Code code) {
    instructions.insert(node, code.list);
  }
}
