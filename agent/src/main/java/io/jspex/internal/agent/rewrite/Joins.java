package io.jspex.internal.agent.rewrite;

import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Where control can arrive other than from the instruction above, by the index of each node before
 * weaving. Nodes are not hashed: each identity hash drawn here would shift the guest's own.
 */
final class Joins {
  private final boolean[] joins;
  private final boolean[] handlers;
  private final int[] targets;
  private final int[] places;

  Joins(MethodNode method, AbstractInsnNode[] nodes) {
    InsnList list = method.instructions;
    joins = new boolean[nodes.length];
    handlers = new boolean[nodes.length];
    targets = new int[nodes.length];
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      joins[list.indexOf(block.handler)] = true;
      handlers[list.indexOf(block.handler)] = true;
    }
    places = new int[nodes.length + 1];
    for (int i = 1; i <= nodes.length; i++) {
      places[i] = places[i - 1] + (nodes[i - 1].getOpcode() >= 0 ? 1 : 0);
    }
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof JumpInsnNode jump) {
        joins[list.indexOf(jump.label)] = true;
        targets[i] = places[list.indexOf(jump.label)];
      } else if (nodes[i] instanceof TableSwitchInsnNode table) {
        mark(list, table.dflt, table.labels);
      } else if (nodes[i] instanceof LookupSwitchInsnNode lookup) {
        mark(list, lookup.dflt, lookup.labels);
      }
    }
  }

  private void mark(InsnList list, LabelNode otherwise, List<LabelNode> cases) {
    joins[list.indexOf(otherwise)] = true;
    for (LabelNode label : cases) {
      joins[list.indexOf(label)] = true;
    }
  }

  boolean isJoin(int node) {
    return joins[node];
  }

  boolean isHandler(int node) {
    return handlers[node];
  }

  /** The instructions before a node. */
  int placeOf(int node) {
    return places[node];
  }

  int instructions() {
    return places[places.length - 1];
  }

  /** For a jump, the place of its target among the method's instructions. */
  int targetOf(int node) {
    return targets[node];
  }
}
