package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.Guard;
import org.objectweb.asm.Opcodes;

/**
 * For a machine with implicit transactions: besides the hooks of threads, each modelled method is
 * decoded for the interpreter, and keeps a copy of its frame from which that can take over.
 */
public final class ChunkRewriter extends ThreadRewriter {
  private static final String REENTRANT_LOCK = "java/util/concurrent/locks/ReentrantLock";

  public ChunkRewriter(CodeRegistry code, Marks marks) {
    super(code, marks);
  }

  @Override
  Room lessThan(Room tried) {
    return tried == Room.ALL ? Room.MOST : Room.FEW;
  }

  @Override
  void reportCramped(String owner, String method, String cause, Room room) {
    if (room == Room.MOST) {
      code.skip(owner, method, cause + ", so it runs outside chunks");
    } else {
      super.reportCramped(owner, method, cause, room);
    }
  }

  @Override
  void weaveScheduled(Target target, Treatment treatment, Room room) {
    boolean hasBody = target.method.instructions.size() > 0;
    boolean initialises = target.method.name.equals("<clinit>");
    boolean hasRoom = room == Room.ALL && hasBody && !target.owner.name.equals(Policy.AGENT_LINK);
    if (hasRoom && treatment == Treatment.MODELLED && !initialises) {
      weaveInterpreted(target);
    } else {
      if (hasRoom && initialises) {
        FrameWeaver.reportLambdas(target, FrameWeaver.Hooks.CHUNKS);
      }
      super.weaveScheduled(target, treatment, room);
    }
    if (hasBody || marks.isAtomic(target)) {
      boolean isBarrier = room == Room.FEW && treatment == Treatment.MODELLED;
      super.weaveLocks(target, isBarrier ? Treatment.BARRIER : treatment);
    }
  }

  /** Locks have to enclose the frame's hooks too, so they come later than usual. */
  @Override
  void weaveLocks(Target target, Treatment treatment) {}

  private void weaveInterpreted(Target target) {
    Original original = Original.of(target);
    boolean isSynchronized = target.hasFlag(Opcodes.ACC_SYNCHRONIZED);
    boolean isFenced =
        marks.isMeasured(target)
            || marks.isTask(target)
            || (isSynchronized && marks.isAtomic(target));
    Bytecode bytecode =
        Decoder.decode(original, Decoder.outline(original.nodes(), original.joins()), isFenced);
    bytecode.lines = Decoder.lines(original);
    bytecode.guard = isFenced ? Guard.NONE : guardOf(target);
    FrameWeaver frames = FrameWeaver.of(original, bytecode, FrameWeaver.Hooks.CHUNKS);
    super.weaveScheduled(target, Treatment.MODELLED, Room.ALL);
    target.record.bodies().add(bytecode);
    FrameWeaver.reportLinks(original, bytecode, FrameWeaver.Hooks.CHUNKS);
    if (frames != null) {
      frames.weave();
    } else {
      FrameWeaver.announceEntry(target, bytecode, FrameWeaver.Hooks.CHUNKS);
    }
  }

  private Guard guardOf(Target target) {
    if (marks.isAtomic(target)) {
      return Guard.ATOMIC;
    } else if (target.hasFlag(Opcodes.ACC_SYNCHRONIZED)) {
      return target.hasFlag(Opcodes.ACC_STATIC) ? Guard.CLASS : Guard.RECEIVER;
    }
    return switch (target.owner.name.equals(REENTRANT_LOCK) ? target.method.name : "") {
      case "lock", "lockInterruptibly" -> Guard.LOCKS;
      case "unlock" -> Guard.UNLOCKS;
      default -> Guard.NONE;
    };
  }
}
