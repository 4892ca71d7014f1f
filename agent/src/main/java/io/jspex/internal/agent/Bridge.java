package io.jspex.internal.agent;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.Objects;

/** Defines the hook classes inside {@code java.base}, before anything links against them. */
public final class Bridge {
  private static final List<String> CLASSES =
      List.of("JspexListener", "JspexRegions", "JspexHooks");

  private Bridge() {}

  public static void define() throws ReflectiveOperationException, IOException {
    if (Class.forName(Object.class.getModule(), "java.lang." + CLASSES.get(0)) != null) {
      System.err.println("jspex: the agent is already running in this JVM; give it only once");
      System.exit(2);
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
    for (String name : CLASSES) {
      try (InputStream in = Bridge.class.getResourceAsStream("/java/lang/" + name + ".class")) {
        byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
        define.invoke(unsafe, "java.lang." + name, bytes, 0, bytes.length, null, null);
      }
    }
  }
}
