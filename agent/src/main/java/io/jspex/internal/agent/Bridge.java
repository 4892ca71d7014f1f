package io.jspex.internal.agent;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Defines the hook classes inside {@code java.base}, before anything links against them. */
public final class Bridge {
  private static final List<String> CLASSES =
      List.of(
          "TagListener",
          "Listener",
          "Regions",
          "Hooks",
          "Tags",
          "Arrival",
          "Restart",
          "Scheduler",
          "Threads",
          "Embedding",
          "Companion$Source",
          "Companion",
          "Frame",
          "Stack",
          "Speculator",
          "HashingProbes$Keys",
          "Chunk",
          "Channel",
          "Session",
          "Probes",
          "HashingProbes",
          "Frames",
          "ChunkFrames");

  private static final int FIRST_JAVA_WITH_CARRIERS = 19;

  private Bridge() {}

  /** Does nothing if an earlier start or attach has defined them. */
  public static void define() throws ReflectiveOperationException, IOException {
    if (Class.forName(Object.class.getModule(), nameOf(CLASSES.get(0))) != null) {
      return;
    }
    Class<?> unsafeClass = Class.forName("jdk.internal.misc.Unsafe");
    Object unsafe = unsafeClass.getMethod("getUnsafe").invoke(null);
    Method define =
        unsafeClass.getMethod(
            "defineClass",
            String.class,
            byte[].class,
            int.class,
            int.class,
            ClassLoader.class,
            ProtectionDomain.class);
    for (String simpleName : CLASSES) {
      byte[] bytes = read(nameOf(simpleName));
      if (simpleName.equals("Probes") && Runtime.version().feature() >= FIRST_JAVA_WITH_CARRIERS) {
        bytes = redirectCall(bytes, "hostThread", "currentCarrierThread");
      } else if (simpleName.equals("Frames")) {
        bytes = redirectCall(bytes, "findLoaded", "findLoadedClass");
      }
      define.invoke(unsafe, nameOf(simpleName), bytes, 0, bytes.length, null, null);
    }
    // Now, because their initialisers would otherwise run inside a hook.
    for (String simpleName : CLASSES) {
      Class.forName(nameOf(simpleName), true, null);
    }
  }

  private static String nameOf(String simpleName) {
    return "java.lang.Jspex" + simpleName;
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in =
        Bridge.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }

  /** Makes a method's one call go to a method that is not public, so that javac cannot name it. */
  private static byte[] redirectCall(byte[] hooks, String caller, String callee) {
    ClassNode node = new ClassNode();
    new ClassReader(hooks).accept(node, 0);
    for (MethodNode method : node.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (method.name.equals(caller) && instruction instanceof MethodInsnNode call) {
          call.name = callee;
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }
}
