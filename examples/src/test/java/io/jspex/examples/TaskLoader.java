package io.jspex.examples;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Loads a copy of the examples whose tasks go to {@link TaskQueue}, so that they need no agent. */
final class TaskLoader extends URLClassLoader {
  private static final Type QUEUE = Type.getType(TaskQueue.class);
  private static final Type OWNERS = Type.getType(Owners.class);

  TaskLoader() {
    super(
        new URL[] {Main.class.getProtectionDomain().getCodeSource().getLocation()},
        Main.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    URL file = findResource(name.replace('.', '/') + ".class");
    if (file == null) {
      return super.loadClass(name, resolve);
    }
    try (InputStream in = file.openStream()) {
      byte[] bytes = rewrite(in.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] rewrite(byte[] original) {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, 0);
    if (type.methods.stream().noneMatch(TaskLoader::isTask)) {
      return original;
    }
    for (MethodNode method : List.copyOf(type.methods)) {
      hookInstructions(method);
      if (isTask(method)) {
        replaceWithEnqueue(type, method);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean isTask(MethodNode method) {
    return has(method.visibleAnnotations, "Lio/jspex/Task;");
  }

  private static boolean has(List<AnnotationNode> annotations, String descriptor) {
    return annotations != null && annotations.stream().anyMatch(a -> a.desc.equals(descriptor));
  }

  private static void hookInstructions(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call && call.owner.equals("io/jspex/Tasks")) {
        call.owner = QUEUE.getInternalName();
      }
      String descriptor =
          switch (instruction.getOpcode()) {
            case Opcodes.IALOAD -> "([II)I";
            case Opcodes.LALOAD -> "([JI)J";
            case Opcodes.IASTORE -> "([III)V";
            case Opcodes.LASTORE -> "([JIJ)V";
            default -> "";
          };
      if (!descriptor.isEmpty()) {
        String hook = descriptor.endsWith("V") ? "store" : "load";
        method.instructions.set(
            instruction,
            new MethodInsnNode(Opcodes.INVOKESTATIC, OWNERS.getInternalName(), hook, descriptor));
      }
    }
  }

  private static void replaceWithEnqueue(ClassNode type, MethodNode body) {
    GeneratorAdapter stub =
        new GeneratorAdapter(body.access, new Method(body.name, body.desc), null, null, type);
    body.name += "$body";
    boolean isStatic = (body.access & Opcodes.ACC_STATIC) != 0;
    int kind = isStatic ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
    stub.push(new Handle(kind, type.name, body.name, body.desc, false));
    if (!isStatic) {
      stub.loadThis();
      stub.invokeVirtual(
          Type.getType(MethodHandle.class),
          Method.getMethod("java.lang.invoke.MethodHandle bindTo(Object)"));
    }
    stub.loadArgArray();
    stub.push(hintIndex(body));
    stub.invokeStatic(
        QUEUE, Method.getMethod("void enqueue(java.lang.invoke.MethodHandle, Object[], int)"));
    stub.returnValue();
    stub.endMethod();
  }

  private static int hintIndex(MethodNode method) {
    List<AnnotationNode>[] parameters = method.visibleParameterAnnotations;
    for (int i = 0; parameters != null && i < parameters.length; i++) {
      if (has(parameters[i], "Lio/jspex/Hint;")) {
        return i;
      }
    }
    return -1;
  }
}
