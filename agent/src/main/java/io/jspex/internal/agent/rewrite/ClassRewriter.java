package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites one class. It adds no field or method, and keeps the stack map frames that the class
 * has, so it never needs to know another class. A method that its hooks would push past the JVM's
 * 64 KB becomes a barrier instead; if even that does not fit, speculation stops.
 */
public final class ClassRewriter {
  private final CodeRegistry code;
  private final TaskMarks marks;

  /** How much a method that is too large still gets. */
  private enum Fallback {
    BARRIER,
    NOTHING
  }

  public ClassRewriter(CodeRegistry code, TaskMarks marks) {
    this.code = code;
    this.marks = marks;
  }

  /**
   * Returns the new class file, and records the class.
   *
   * @throws RuntimeException if the class file is damaged, or newer than the rewriter knows
   */
  public byte[] rewrite(byte[] original, @Nullable ClassLoader loader, boolean application) {
    ClassReader reader = new ClassReader(original);
    Map<String, Fallback> fallbacks = new HashMap<>();
    boolean poolFull = false;
    while (true) {
      ClassNode node = new ClassNode();
      reader.accept(node, 0);
      ClassRecord record = describe(node, loader, application);
      if (!application) {
        IntrinsicBypass.apply(node);
      }
      for (int i = 0; i < node.methods.size(); i++) {
        MethodNode method = node.methods.get(i);
        Fallback fallback = fallbacks.isEmpty() ? null : fallbacks.get(method.name + method.desc);
        rewriteMethod(
            new Target(node, record, method, code),
            record.methods().get(i).treatment(),
            fallback == null && poolFull ? Fallback.BARRIER : fallback);
      }
      try {
        // Sharing the reader's constant pool keeps retransformation cheap for the JVM.
        ClassWriter writer = new ClassWriter(reader, 0);
        node.accept(writer);
        byte[] rewritten = writer.toByteArray();
        code.add(record);
        return rewritten;
      } catch (MethodTooLargeException e) {
        fallBack(node.name, e, fallbacks);
      } catch (ClassTooLargeException e) {
        if (poolFull) {
          throw e;
        }
        poolFull = true;
        code.skip(
            node.name,
            "",
            "its hooks would overflow the constant pool; tasks that call it run irrevocably");
      }
    }
  }

  private void fallBack(String owner, MethodTooLargeException e, Map<String, Fallback> fallbacks) {
    String key = e.getMethodName() + e.getDescriptor();
    Fallback previous = fallbacks.get(key);
    if (previous == null) {
      fallbacks.put(key, Fallback.BARRIER);
      code.skip(
          owner,
          e.getMethodName(),
          "with its hooks it would pass 64 KB; tasks that call it run irrevocably");
    } else if (previous == Fallback.BARRIER) {
      fallbacks.put(key, Fallback.NOTHING);
      code.skipUnguarded(owner, e.getMethodName(), "it has no room for even one hook");
    } else {
      throw e;
    }
  }

  private ClassRecord describe(ClassNode node, @Nullable ClassLoader loader, boolean application) {
    ClassRecord record = new ClassRecord(node.name, node.sourceFile, loader, application);
    for (FieldNode field : node.fields) {
      boolean isStatic = (field.access & Opcodes.ACC_STATIC) != 0;
      record.fields().add(new ClassRecord.Field(field.name, field.desc, isStatic));
    }
    Treatment usual = application ? Treatment.MODELLED : Policy.ofJdkClass(node.name);
    for (MethodNode method : node.methods) {
      Treatment treatment =
          application
              ? Policy.ofApplicationMethod(node, method)
              : Policy.ofJdkMethod(node.name, usual, method);
      ClassRecord.Method described = new ClassRecord.Method(method.name, method.desc, treatment);
      record.methods().add(described);
      if (application && treatment == Treatment.OPAQUE) {
        code.noteNative(node.name, method.name);
        if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0) {
          record.virtualNatives().add(described);
        }
      }
    }
    return record;
  }

  private void rewriteMethod(Target target, Treatment treatment, @Nullable Fallback fallback) {
    MethodNode method = target.method;
    boolean isTask = target.record.isApplication() && marks.isTask(target);
    if (fallback == Fallback.NOTHING) {
      if (isTask) {
        code.skip(
            target.owner.name,
            method.name,
            "not a task: it has no room for a prologue, so its calls are ordinary calls");
      }
      return;
    }
    boolean hasBody = method.instructions.size() > 0;
    if (target.owner.name.equals(Policy.AGENT_LINK) && !method.name.startsWith("<")) {
      Wrappers.forwardToHook(method);
    } else if (method.name.equals("<clinit>")) {
      Wrappers.initialiser(target);
    } else if (hasBody) {
      boolean tooLarge = fallback != null && treatment == Treatment.MODELLED;
      weave(target, tooLarge ? Treatment.BARRIER : treatment);
    }
    if (isTask) {
      TaskPrologue.add(target);
    }
    if (hasBody) {
      if (treatment == Treatment.MODELLED && target.hasFlag(Opcodes.ACC_SYNCHRONIZED)) {
        Wrappers.announceMonitor(target);
      }
      method.maxStack += Code.EXTRA_STACK;
    }
  }

  private static void weave(Target target, Treatment treatment) {
    switch (treatment) {
      case MODELLED -> MethodWeaver.weave(target);
      case TRANSPARENT -> Calls.unsafeOnly(target);
      case HOST -> Wrappers.host(target);
      case BARRIER -> Wrappers.barrier(target);
      case IO -> {
        Wrappers.host(target);
        Wrappers.barrier(target);
      }
      case HARMLESS, OPAQUE -> {}
    }
  }
}
