package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.util.function.Function;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Weaves the hooks that speculation needs. Every class is covered: a method that cannot be modelled
 * becomes a barrier, and if it cannot even be that, speculation stops.
 */
public class SpeculationRewriter extends ClassRewriter {
  public SpeculationRewriter(CodeRegistry code, Marks marks) {
    super(code, marks);
  }

  @Override
  public boolean wants(String name, boolean application) {
    return !Policy.isNeverRewritten(name);
  }

  @Override
  public void reportUntouched(String name, String reason) {
    if (!code.hasUnguardedCode()) {
      Console.print(
          "jspex: warning: "
              + name.replace('/', '.')
              + ": "
              + reason
              + "; its @Task and @Atomic methods, if any, are ordinary calls\n");
    }
    code.skipUnguarded(name, "", reason);
  }

  @Override
  void reportCramped(String owner, String method, String cause, Room room) {
    if (room == Room.FEW) {
      code.skip(owner, method, cause + "; tasks and transactions that call it run irrevocably");
    } else if (room == Room.MOST) {
      code.skip(owner, method, cause + ", so it repairs no value");
    } else {
      code.skipUnguarded(owner, method, cause);
    }
  }

  @Override
  Room lessThan(Room tried) {
    return marks.tagsValues && tried == Room.ALL ? Room.MOST : Room.FEW;
  }

  @Override
  Function<MethodNode, Treatment> treatmentsIn(ClassNode node, boolean application) {
    if (application) {
      return method -> Policy.ofApplicationMethod(node, method);
    }
    Treatment usual = usualTreatment(node.name);
    return method -> Policy.ofJdkMethod(node.name, usual, method);
  }

  Treatment usualTreatment(String jdkClass) {
    return Policy.ofJdkClass(jdkClass);
  }

  @Override
  void prepare(ClassNode node, boolean application) {
    if (!application) {
      IntrinsicBypass.apply(node);
    }
  }

  @Override
  void weave(Target target, Treatment treatment, Room room) {
    MethodNode method = target.method;
    boolean hasBody = method.instructions.size() > 0;
    Treatment effective =
        room == Room.FEW && treatment == Treatment.MODELLED ? Treatment.BARRIER : treatment;
    TagWeaver.Plan tags = null;
    if (target.owner.name.equals(Policy.AGENT_LINK) && !method.name.startsWith("<")) {
      Wrappers.forwardToHook(method);
    } else if (method.name.equals("<clinit>")) {
      Wrappers.initialiser(target);
    } else if (hasBody) {
      if (marks.tagsValues && effective == Treatment.MODELLED && room == Room.ALL) {
        tags = TagWeaver.plan(target);
      }
      weaveBody(target, effective);
    } else if (target.record.isApplication() && treatment == Treatment.OPAQUE) {
      noteNative(target);
    }
    if (marks.isMeasured(target)) {
      Wrappers.region(target);
    }
    if (marks.isTask(target)) {
      TaskPrologue.add(target);
    }
    if (hasBody || marks.isAtomic(target)) {
      weaveLocks(target, effective);
    }
    if (tags != null) {
      tags.weave(marks.isAtomic(target) || target.hasFlag(Opcodes.ACC_SYNCHRONIZED));
    }
  }

  /** Encloses all the other hooks of a method. */
  void weaveLocks(Target target, Treatment treatment) {
    boolean atomic = marks.isAtomic(target);
    if (atomic) {
      CriticalSections.atomic(target, new Frames(target));
    }
    if (atomic || (treatment == Treatment.MODELLED && target.hasFlag(Opcodes.ACC_SYNCHRONIZED))) {
      Wrappers.announceMonitor(target);
    }
  }

  private void noteNative(Target target) {
    MethodNode method = target.method;
    code.noteNative(target.owner.name, method.name);
    if (!target.hasFlag(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) {
      target
          .record
          .virtualNatives()
          .add(new ClassRecord.Method(method.name, method.desc, method.access, Treatment.OPAQUE));
    }
  }

  private void weaveBody(Target target, Treatment treatment) {
    switch (treatment) {
      case MODELLED -> MethodWeaver.weave(target, this::usualTreatment);
      case TRANSPARENT -> Calls.unsafeOnly(target);
      case HOST -> Wrappers.host(target, Code.HOOKS);
      case BARRIER -> Wrappers.barrier(target);
      case IO -> {
        Wrappers.host(target, Code.HOOKS);
        Wrappers.barrier(target);
      }
      case HARMLESS, OPAQUE -> {}
    }
  }
}
