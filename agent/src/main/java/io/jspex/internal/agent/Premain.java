package io.jspex.internal.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The agent's entry points. The JVM loads this class beside the application, so all it does is to
 * start the rest in a class loader of its own, and export the JDK's internals to that loader alone.
 */
public final class Premain {
  /** Kept, because a loader for each attach would pile up in the program's memory. */
  private static @Nullable ClassLoader ownLoader;

  /** The option that leaves the program alone until it calls {@code Simulation.run}. */
  static final String EMBEDDED = "embedded";

  private Premain() {}

  public static void premain(@Nullable String arguments, Instrumentation instrumentation)
      throws ReflectiveOperationException {
    try {
      start(EMBEDDED.equals(arguments) ? "Embedding" : "Agent", arguments, instrumentation);
    } catch (InvocationTargetException e) {
      // An exception that left here would make the JVM abort with a crash report.
      System.err.println("jspex: cannot start: " + e.getCause());
      System.exit(2);
    }
  }

  public static void agentmain(@Nullable String arguments, Instrumentation instrumentation)
      throws ReflectiveOperationException {
    start(EMBEDDED.equals(arguments) ? "Embedding" : "Attachment", arguments, instrumentation);
  }

  private static void start(
      String starter, @Nullable String arguments, Instrumentation instrumentation)
      throws ReflectiveOperationException {
    ClassLoader loader = ownLoader();
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of("jdk.internal.misc", Set.of(loader.getUnnamedModule())),
        Map.of(),
        Set.of(),
        Map.of());
    load(loader, "Bridge").getMethod("define").invoke(null);
    load(loader, starter)
        .getMethod("start", String.class, Instrumentation.class)
        .invoke(null, arguments, instrumentation);
  }

  private static synchronized ClassLoader ownLoader() {
    if (ownLoader == null) {
      URL jar = Premain.class.getProtectionDomain().getCodeSource().getLocation();
      ownLoader =
          new URLClassLoader("jspex", new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }
    return ownLoader;
  }

  private static Class<?> load(ClassLoader loader, String simpleName)
      throws ClassNotFoundException {
    return Class.forName(Premain.class.getPackageName() + "." + simpleName, true, loader);
  }
}
