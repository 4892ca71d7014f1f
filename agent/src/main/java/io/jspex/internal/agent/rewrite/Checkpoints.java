package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.bridge.JspexRestart;
import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Lets a critical section start again in its own frame, as a register checkpoint does in hardware.
 * Just before the lock is taken:
 *
 * <pre>{@code
 * leaveCheckpoint(ticket); copy the locals;
 * retry: ticket = begin(lock, site);
 * }</pre>
 *
 * A handler over the whole method, ahead of all others, copies them back and goes to {@code retry}.
 */
final class Checkpoints {
  private static final String RESTART = Type.getInternalName(JspexRestart.class);

  /** The slot of each local at the checkpoint, with that of its copy. */
  private record Copy(Object type, int slot, int copy) {}

  private record Checkpoint(
      AbstractInsnNode instruction,
      Site.Lock site,
      List<Object> locals,
      List<Copy> copies,
      int lock,
      int ticket,
      LabelNode retry) {}

  private final Target target;
  private final Frames frames;
  private final List<Checkpoint> checkpoints = new ArrayList<>();

  Checkpoints(Target target, Frames frames) {
    this.target = target;
    this.frames = frames;
  }

  /** Why an instruction that takes a lock cannot have a checkpoint; null if it can. */
  @Nullable String obstacleAt(AbstractInsnNode instruction) {
    if (target.method.name.equals("<init>")) {
      return "it is in a constructor";
    }
    Frames.State state = frames.before(instruction);
    if (state == null) {
      return "its class must be compiled for Java 6 or later";
    }
    boolean halfMade = false;
    for (Object type : state.locals()) {
      halfMade |= type instanceof LabelNode;
    }
    return state.stack().size() == 1 && !halfMade ? null : "it is in the middle of an expression";
  }

  /** The instruction takes a lock, which is all that is on the stack. */
  void addAt(AbstractInsnNode instruction, Site.Lock site, Frames.State state) {
    List<Object> locals = new ArrayList<>();
    List<Copy> copies = new ArrayList<>();
    int slot = 0;
    for (Object type : state.locals()) {
      if (slot >= target.firstSpareLocal) {
        break;
      } else if (!type.equals(Opcodes.TOP)) {
        copies.add(new Copy(type, slot, frames.addLocal(type)));
      }
      locals.add(type);
      slot += Frames.slotsOf(type);
    }
    // A frame that is added later may know a synchronized method's monitor only as an Object.
    int lock = frames.addLocal(site.isMonitor ? "java/lang/Object" : state.stack().get(0));
    int ticket = frames.addLocal(Opcodes.INTEGER);
    checkpoints.add(
        new Checkpoint(instruction, site, locals, copies, lock, ticket, new LabelNode()));
  }

  /** Weaves them all. No local may be added afterwards. */
  void weave() {
    if (checkpoints.isEmpty()) {
      return;
    }
    boolean mayOutliveFrame = false;
    for (Checkpoint checkpoint : checkpoints) {
      target.method.instructions.insertBefore(checkpoint.instruction(), take(checkpoint).list);
      mayOutliveFrame |= !checkpoint.site().isMonitor;
    }
    if (mayOutliveFrame) {
      Wrappers.around(target, frames, new Code(), this::leaveAll);
    }
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    frames.insertAfterEntry(new Code().add(start));
    Code code = frames.at(handler, List.of(), RESTART);
    for (Checkpoint checkpoint : checkpoints) {
      restore(checkpoint, code);
    }
    target.method.instructions.add(code.op(Opcodes.ATHROW).list);
    target.method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, handler, handler, RESTART));
  }

  private Code take(Checkpoint checkpoint) {
    Code code = leave(checkpoint, new Code()).local(Opcodes.ASTORE, checkpoint.lock());
    for (Copy copy : checkpoint.copies()) {
      move(copy.type(), copy.slot(), copy.copy(), code);
    }
    return code.add(frames.at(checkpoint.retry(), checkpoint.locals()))
        .local(Opcodes.ALOAD, checkpoint.lock())
        .push(checkpoint.site().id())
        .call(Code.THREADS, "begin", "(" + Code.OBJECT + "I)I")
        .local(Opcodes.ISTORE, checkpoint.ticket())
        .local(Opcodes.ALOAD, checkpoint.lock());
  }

  private void restore(Checkpoint checkpoint, Code code) {
    LabelNode other = new LabelNode();
    code.local(Opcodes.ILOAD, checkpoint.ticket()).call(Code.THREADS, "isRestart", "(I)Z");
    code.add(new JumpInsnNode(Opcodes.IFEQ, other)).op(Opcodes.POP);
    for (Copy copy : checkpoint.copies()) {
      move(copy.type(), copy.copy(), copy.slot(), code);
    }
    code.add(new JumpInsnNode(Opcodes.GOTO, checkpoint.retry()));
    code.add(frames.at(other, List.of(), RESTART));
  }

  private Code leaveAll() {
    Code code = new Code();
    for (Checkpoint checkpoint : checkpoints) {
      leave(checkpoint, code);
    }
    return code;
  }

  /** A monitor's block always ends within its frame, and before it is reached again. */
  private static Code leave(Checkpoint checkpoint, Code code) {
    return checkpoint.site().isMonitor
        ? code
        : code.local(Opcodes.ILOAD, checkpoint.ticket())
            .call(Code.THREADS, "leaveCheckpoint", "(I)V");
  }

  private static void move(Object type, int from, int to, Code code) {
    code.local(Frames.opcodeFor(type, Opcodes.ILOAD), from);
    code.local(Frames.opcodeFor(type, Opcodes.ISTORE), to);
  }
}
