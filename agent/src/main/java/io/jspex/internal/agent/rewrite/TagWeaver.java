package io.jspex.internal.agent.rewrite;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayDeque;
import io.jspex.internal.runtime.bridge.JspexTags;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Makes a tag travel with each loaded integer: through locals and operands, additions, calls and
 * stores. A comparison reports its operands, and any other use pins them. The method is analysed
 * before its other hooks are woven, and the tags' code goes in afterwards, so none of it is
 * counted.
 */
final class TagWeaver {
  /** The relation in which each branch from {@code ifeq} to {@code ifle} is taken. */
  private static final int[] TAKEN = {
    JspexTags.EQUAL,
    JspexTags.LESS | JspexTags.GREATER,
    JspexTags.LESS,
    JspexTags.GREATER | JspexTags.EQUAL,
    JspexTags.GREATER,
    JspexTags.LESS | JspexTags.EQUAL
  };

  private static final Type[] TWO_LONGS = {Type.LONG_TYPE, Type.LONG_TYPE};

  /** What is known of a method before it has any hooks. */
  static final class Plan {
    private final Target target;
    private final TaggedValues analysis = new TaggedValues();
    private final Frame<BasicValue>[] values;
    private final List<TagSpot> spots = new ArrayList<>();

    /** Stores whose hooks come later, when their values are gone. */
    private final List<AbstractInsnNode> earlyStores = new ArrayList<>();

    /** For each {@code lcmp}, in order, when the branch that uses it is taken. */
    private final IntArrayDeque longBranches = new IntArrayDeque();

    /** The operands at which a tagged value meets others, which must then clear their shadows. */
    private final BitSet merged = new BitSet();

    private Plan(Target target) {
      this.target = target;
      InsnList instructions = target.method.instructions;
      AbstractInsnNode[] nodes = instructions.toArray();
      values = analysis.analyse(target);
      Constructions.@Nullable Role[] roles = Constructions.rolesIn(target, nodes);
      Joins joins = new Joins(target.method, nodes);
      for (int i = 0; i < nodes.length; i++) {
        int opcode = nodes[i].getOpcode();
        if (values[i] == null) {
          continue;
        }
        if (joins.isJoin(i)) {
          for (int operand = 0; operand < values[i].getStackSize(); operand++) {
            if (TaggedValues.isTagged(values[i].getStack(operand))) {
              merged.set(operand);
            }
          }
        } else if (opcode >= 0 && opcode != Opcodes.NEW) {
          note(nodes[i], roles[i]);
          spots.add(new TagSpot(instructions, nodes[i], values[i]));
        }
      }
    }

    private void note(AbstractInsnNode node, Constructions.@Nullable Role role) {
      if (role == Constructions.Role.EARLY_STORE) {
        earlyStores.add(node);
      } else if (node.getOpcode() == Opcodes.LCMP) {
        int branch = Cursor.firstInstructionFrom(node.getNext()).getOpcode() - Opcodes.IFEQ;
        longBranches.addLast(branch >= 0 && branch < TAKEN.length ? TAKEN[branch] : 0);
      }
    }

    /** {@code isSection} says that the whole method is a critical section. */
    void weave(boolean isSection) {
      new TagWeaver(this, isSection).weave();
    }
  }

  private final Plan plan;
  private final Target target;
  private final boolean isSection;
  private final Frames frames;
  private final Shadows shadows;
  private final RegisterRepairs repairs;

  private TagWeaver(Plan plan, boolean isSection) {
    this.plan = plan;
    this.isSection = isSection;
    target = plan.target;
    frames = new Frames(target);
    shadows = new Shadows(frames, plan.values);
    repairs = new RegisterRepairs(frames, shadows);
  }

  /** Null for a method with subroutines, whose values are then all pinned. */
  static @Nullable Plan plan(Target target) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.JSR) {
        target.code.skip(
            target.owner.name, target.method.name, "it has subroutines, so it repairs no value");
        return null;
      }
    }
    return new Plan(target);
  }

  private void weave() {
    for (TagSpot spot : plan.spots) {
      follow(spot);
      clearConstants(spot);
    }
    for (TagSpot spot : plan.spots) {
      spot.insertInto(target.method.instructions);
    }
    frames.insertAfterEntry(claimParameters());
  }

  private Code claimParameters() {
    Code claims = new Code();
    Type[] types = Type.getArgumentTypes(target.method.desc);
    int[] locals = Code.localsOf(types, target.hasFlag(Opcodes.ACC_STATIC) ? 0 : 1);
    for (int rank = 0; rank < types.length; rank++) {
      if (TaggedValues.canCarryTag(types[rank]) && shadows.covers(locals[rank])) {
        claims.push(rank).tags("parameter", "(I)J");
        claims.local(Opcodes.LSTORE, shadows.ofLocal(locals[rank]));
      }
    }
    return claims.list.size() == 0
        ? claims
        : new Code().add(ownSignature()).tags("enter", "(I)V").add(claims);
  }

  private void follow(TagSpot spot) {
    int opcode = spot.instruction.getOpcode();
    switch (opcode) {
      case Opcodes.ILOAD, Opcodes.LLOAD, Opcodes.ISTORE, Opcodes.LSTORE -> local(spot);
      case Opcodes.GETSTATIC -> load(spot, canCarryTag(spot), 0);
      case Opcodes.GETFIELD -> load(spot, canCarryTag(spot), 1);
      case Opcodes.IALOAD, Opcodes.LALOAD -> load(spot, true, 2);
      case Opcodes.PUTSTATIC, Opcodes.PUTFIELD ->
          store(
              spot,
              canCarryTag(spot)
                  && !plan.earlyStores.contains(spot.instruction)
                  && !isReadUnseen((FieldInsnNode) spot.instruction));
      case Opcodes.IASTORE, Opcodes.LASTORE -> {
        shadows.pin(spot.first, spot.frame, spot.top() - 1, spot.top());
        store(spot, true);
      }
      case Opcodes.IADD, Opcodes.LADD -> add(spot);
      case Opcodes.ISUB, Opcodes.LSUB -> pinTop(spot, 1);
      case Opcodes.LCMP -> compareLongs(spot, plan.longBranches.removeFirst());
      case Opcodes.IRETURN, Opcodes.LRETURN -> leave(spot);
      case Opcodes.MONITOREXIT -> repairs.atRelease(spot);
      case Opcodes.POP, Opcodes.POP2 -> {}
      default -> {
        if (spot.instruction instanceof MethodInsnNode call) {
          call(spot, call);
        } else if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE) {
          compareInts(spot, opcode);
        } else if (hasTaggedOperand(spot)) {
          shuffleOrPin(spot, opcode >= Opcodes.DUP && opcode <= Opcodes.SWAP);
        }
      }
    }
  }

  private static boolean canCarryTag(TagSpot fieldAccess) {
    return TaggedValues.canCarryTag(Type.getType(((FieldInsnNode) fieldAccess.instruction).desc));
  }

  /**
   * Code without hooks may read a final field, since no other thread can change it; but a repair
   * would. Such code knows the fields of the JDK's classes, and those of records.
   */
  private boolean isReadUnseen(FieldInsnNode access) {
    if (target.record.isApplication() && !"java/lang/Record".equals(target.owner.superName)) {
      return false;
    }
    for (FieldNode field : target.owner.fields) {
      if (field.name.equals(access.name) && (field.access & Opcodes.ACC_FINAL) != 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasTaggedOperand(TagSpot spot) {
    for (int operand = 0; operand <= spot.top(); operand++) {
      if (spot.isTagged(operand)) {
        return true;
      }
    }
    return false;
  }

  private void pinTop(TagSpot spot, int operands) {
    shadows.pin(spot.first, spot.frame, spot.top() + 1 - operands, spot.top() + 1);
  }

  private void local(TagSpot spot) {
    int slot = ((VarInsnNode) spot.instruction).var;
    if (spot.instruction.getOpcode() >= Opcodes.ISTORE) {
      if (shadows.covers(slot)) {
        shadows
            .push(spot.first, spot.frame, spot.top())
            .local(Opcodes.LSTORE, shadows.ofLocal(slot));
      }
    } else if (TaggedValues.isTagged(spot.frame.getLocal(slot))) {
      shadows.set(spot.first.local(Opcodes.LLOAD, shadows.ofLocal(slot)), spot.top() + 1);
    }
  }

  private void load(TagSpot spot, boolean carriesTag, int operands) {
    pinTop(spot, operands);
    if (carriesTag) {
      shadows.set(spot.first.tags("load", "()J"), spot.top() + 1 - operands);
    }
  }

  private void store(TagSpot spot, boolean carriesTag) {
    if (carriesTag && spot.isTagged(spot.top())) {
      shadows.push(spot.first, spot.frame, spot.top()).tags("store", "(J)V");
    } else {
      pinTop(spot, 1);
    }
  }

  private void add(TagSpot spot) {
    if (spot.isTagged(spot.top())) {
      shadows.set(pushTwoTags(spot).tags("sum", "(JJ)J"), spot.top() - 1);
    }
  }

  private Code pushTwoTags(TagSpot spot) {
    shadows.push(spot.first, spot.frame, spot.top() - 1);
    return shadows.push(spot.first, spot.frame, spot.top());
  }

  private void compareInts(TagSpot spot, int opcode) {
    boolean withZero = opcode < Opcodes.IF_ICMPEQ;
    if (withZero && spot.isTagged(spot.top())) {
      spot.first.op(Opcodes.DUP, Opcodes.ICONST_0);
      shadows.push(spot.first, spot.frame, spot.top()).op(Opcodes.LCONST_0);
    } else if (!withZero && (spot.isTagged(spot.top()) || spot.isTagged(spot.top() - 1))) {
      spot.first.op(Opcodes.DUP2);
      pushTwoTags(spot);
    } else {
      return;
    }
    spot.first.push(TAKEN[(opcode - Opcodes.IFEQ) % TAKEN.length]).tags("compare", "(IIJJI)V");
  }

  private void compareLongs(TagSpot spot, int taken) {
    if (spot.isTagged(spot.top()) || spot.isTagged(spot.top() - 1)) {
      int[] locals = spot.first.spill(TWO_LONGS, shadows.twoLongs());
      spot.first.loadAll(TWO_LONGS, locals);
      pushTwoTags(spot).push(taken).tags("compare", "(JJJJI)V").loadAll(TWO_LONGS, locals);
    }
  }

  private void leave(TagSpot spot) {
    if (!spot.isTagged(spot.top())
        || !TaggedValues.canCarryTag(Type.getReturnType(target.method.desc))) {
      pinTop(spot, 1);
      return;
    }
    if (isSection) {
      repairs.atReturn(spot);
    }
    shadows.push(spot.next, spot.frame, spot.top()).add(ownSignature()).tags("leave", "(JI)V");
  }

  private void call(TagSpot spot, MethodInsnNode call) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int first = spot.top() + 1 - types.length;
    if (call.owner.equals(Policy.UNSAFE)
        && (call.name.startsWith("getAndAddInt") || call.name.startsWith("getAndAddLong"))) {
      pinTop(spot, types.length);
      shadows.set(spot.first.tags("update", "()J"), first - 1);
      return;
    }
    for (int rank = 0; rank < types.length; rank++) {
      if (!TaggedValues.canCarryTag(types[rank])) {
        shadows.pin(spot.first, spot.frame, first + rank, first + rank + 1);
      } else if (spot.isTagged(first + rank)) {
        if (spot.next.list.size() == 0) {
          spot.next.add(signature(call.name, call.desc)).tags("call", "(I)V");
        }
        shadows.push(spot.next, spot.frame, first + rank).push(rank).tags("argument", "(JI)V");
      }
    }
    if (TaggedValues.canCarryTag(Type.getReturnType(call.desc))) {
      spot.last.add(signature(call.name, call.desc)).tags("result", "(I)J");
      shadows.set(spot.last, call.getOpcode() == Opcodes.INVOKESTATIC ? first : first - 1);
    } else if (LockWeaver.takesLock(call)) {
      repairs.atLock(spot);
    } else if (LockWeaver.releasesLock(call)) {
      repairs.atRelease(spot);
    }
  }

  private LdcInsnNode ownSignature() {
    return signature(target.method.name, target.method.desc);
  }

  private static LdcInsnNode signature(String name, String descriptor) {
    return new LdcInsnNode(name.concat(descriptor).hashCode());
  }

  private void shuffleOrPin(TagSpot spot, boolean shuffles) {
    int[] origins = plan.analysis.origins(spot.instruction, spot.frame);
    int untouched = untouched(origins);
    if (!shuffles) {
      shadows.pin(spot.first, spot.frame, untouched, spot.top() + 1);
      return;
    }
    for (int operand = untouched; operand < origins.length; operand++) {
      if (spot.isTagged(origins[operand])) {
        shadows.push(spot.first, spot.frame, origins[operand]);
      }
    }
    for (int operand = origins.length - 1; operand >= untouched; operand--) {
      if (spot.isTagged(origins[operand])) {
        shadows.set(spot.first, operand);
      }
    }
  }

  /** How many operands at the bottom of the stack stay where they are. */
  private static int untouched(int[] origins) {
    int count = 0;
    while (count < origins.length && origins[count] == count) {
      count++;
    }
    return count;
  }

  private void clearConstants(TagSpot spot) {
    if (plan.merged.isEmpty()) {
      return;
    }
    Frame<BasicValue> after = plan.analysis.after(spot.instruction, spot.frame);
    int untouched = untouched(plan.analysis.origins(spot.instruction, spot.frame));
    for (int operand = untouched; operand < after.getStackSize(); operand++) {
      BasicValue value = after.getStack(operand);
      if (plan.merged.get(operand)
          && TaggedValues.isInteger(value)
          && !TaggedValues.isTagged(value)) {
        shadows.set(spot.last.op(Opcodes.LCONST_0), operand);
      }
    }
  }
}
