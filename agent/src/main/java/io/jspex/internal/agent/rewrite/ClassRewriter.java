package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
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
 * Rewrites one class, with the hooks that a subclass chooses. It adds no field or method, and keeps
 * the stack map frames that the class has, so it never needs to know another class. A method that
 * its hooks would push past the JVM's 64 KB gets fewer, and if even those do not fit, none.
 */
public abstract class ClassRewriter {
  final CodeRegistry code;
  final Marks marks;

  /** How much of its hooks a method has room for. */
  enum Room {
    ALL,
    /** All but the copy of its frame, or the tags of its values. */
    MOST,
    FEW,
    NONE
  }

  ClassRewriter(CodeRegistry code, Marks marks) {
    this.code = code;
    this.marks = marks;
  }

  /** Whether a class, by its internal name, is to be rewritten at all. */
  public abstract boolean wants(String name, boolean application);

  /** Reports a class that had to be left as it was. */
  public abstract void reportUntouched(String name, String reason);

  /** The treatment of each of a class's methods. */
  abstract Function<MethodNode, Treatment> treatmentsIn(ClassNode node, boolean application);

  abstract void weave(Target target, Treatment treatment, Room room);

  /** Reports a method, or with an empty name a class, that has less room than it needs. */
  abstract void reportCramped(String owner, String method, String cause, Room room);

  /** What to try when a method does not fit with all or most of its hooks. */
  Room lessThan(Room tried) {
    return Room.FEW;
  }

  /** A chance to change the class before any method is woven. */
  void prepare(ClassNode node, boolean application) {}

  /**
   * Returns the new class file, and records the class.
   *
   * @throws RuntimeException if the class file is damaged, or newer than the rewriter knows
   */
  public final byte[] rewrite(byte[] original, @Nullable ClassLoader loader, boolean application) {
    ClassReader reader = new ClassReader(original);
    Map<String, Room> cramped = new HashMap<>();
    Room usualRoom = Room.ALL;
    while (true) {
      ClassNode node = new ClassNode();
      reader.accept(node, 0);
      ClassRecord record = describe(node, loader, application);
      prepare(node, application);
      for (int i = 0; i < node.methods.size(); i++) {
        MethodNode method = node.methods.get(i);
        Room room =
            cramped.isEmpty()
                ? usualRoom
                : cramped.getOrDefault(method.name + method.desc, usualRoom);
        rewriteMethod(
            new Target(node, record, method, code), record.methods().get(i).treatment(), room);
      }
      try {
        // Sharing the reader's constant pool keeps retransformation cheap for the JVM.
        ClassWriter writer = new ClassWriter(reader, 0);
        node.accept(writer);
        byte[] rewritten = writer.toByteArray();
        code.add(record);
        return rewritten;
      } catch (MethodTooLargeException e) {
        String key = e.getMethodName() + e.getDescriptor();
        Room tried = cramped.getOrDefault(key, usualRoom);
        if (tried == Room.NONE) {
          throw e;
        }
        Room less = tried == Room.FEW ? Room.NONE : lessThan(tried);
        cramped.put(key, less);
        String cause =
            less == Room.NONE
                ? "it has no room for even one hook"
                : "with its hooks it would pass 64 KB";
        reportCramped(node.name, e.getMethodName(), cause, less);
      } catch (ClassTooLargeException e) {
        if (usualRoom == Room.FEW) {
          throw e;
        }
        usualRoom = lessThan(usualRoom);
        reportCramped(node.name, "", "its hooks would overflow the constant pool", usualRoom);
      }
    }
  }

  private ClassRecord describe(ClassNode node, @Nullable ClassLoader loader, boolean application) {
    ClassRecord record = new ClassRecord(node.name, node.sourceFile, loader, application);
    for (FieldNode field : node.fields) {
      boolean isStatic = (field.access & Opcodes.ACC_STATIC) != 0;
      boolean isVolatile = (field.access & Opcodes.ACC_VOLATILE) != 0;
      record.fields().add(new ClassRecord.Field(field.name, field.desc, isStatic, isVolatile));
    }
    Function<MethodNode, Treatment> treatments = treatmentsIn(node, application);
    for (MethodNode method : node.methods) {
      record
          .methods()
          .add(
              new ClassRecord.Method(
                  method.name, method.desc, method.access, treatments.apply(method)));
    }
    return record;
  }

  private void rewriteMethod(Target target, Treatment treatment, Room room) {
    if (room != Room.NONE) {
      weave(target, treatment, room);
      target.method.maxStack += target.method.instructions.size() > 0 ? Code.EXTRA_STACK : 0;
    } else if (marks.isTask(target)) {
      code.skip(
          target.owner.name,
          target.method.name,
          "not a task: it has no room for a prologue, so its calls are ordinary calls");
    } else if (marks.isAtomic(target)) {
      code.skip(target.owner.name, target.method.name, "not atomic: it has no room for a prologue");
    }
  }
}
