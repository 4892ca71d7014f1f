package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.ClassRewriter;
import io.jspex.internal.agent.rewrite.Policy;
import io.jspex.internal.runtime.bridge.JspexFrames;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Passes classes to the rewriter. The application's are rewritten as they load. The JDK's wait for
 * the first call of {@link #coverLoadedClasses}; a speculative machine makes that at its first
 * region, so that a program reads its input at full speed.
 */
final class Transformer implements ClassFileTransformer, ClassCoverage {
  private static final ClassLoader OWN_LOADER = Transformer.class.getClassLoader();
  private static final ClassLoader PLATFORM_LOADER = ClassLoader.getPlatformClassLoader();

  private record Refusal(String className, Throwable cause) {}

  private final Instrumentation instrumentation;
  private final CodeRegistry code;
  private final ClassRewriter rewriter;

  /** A ClassValue, since drawing identity hashes for a set would shift the guest's own. */
  private final ClassValue<boolean[]> examined =
      new ClassValue<>() {
        @Override
        protected boolean[] computeValue(Class<?> type) {
          return new boolean[1];
        }
      };

  /**
   * The internal names of all loaders' classes; its own lock. Asked for any other, the boot loader
   * would load it, and so would a built-in one that has it in a shared archive.
   */
  private final Set<String> loadedNames = new HashSet<>();

  private volatile boolean rewritingJdk;

  /** The JVM does not show us the classes that load while we rewrite, so we look for them. */
  private volatile boolean mayHaveMissedClasses = true;

  Transformer(Instrumentation instrumentation, CodeRegistry code, ClassRewriter rewriter) {
    this.instrumentation = instrumentation;
    this.code = code;
    this.rewriter = rewriter;
  }

  private static boolean isJdk(@Nullable ClassLoader loader) {
    return loader == null || loader == PLATFORM_LOADER;
  }

  /** Plug-ins have a loader just beneath ours. */
  private static boolean isOwn(@Nullable ClassLoader loader) {
    return loader == OWN_LOADER || (loader != null && loader.getParent() == OWN_LOADER);
  }

  /** By name, because the entry points are in the application's loader. */
  private static boolean isOurs(String name) {
    return name.startsWith("io/jspex/internal/");
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    boolean jdk = isJdk(loader);
    if (isOwn(loader) || (jdk && !rewritingJdk)) {
      return null;
    }
    JspexProbes.enterHost();
    JspexHooks.changeDepth(JspexHooks.RUNTIME);
    try {
      if (name != null) {
        noteLoaded(name);
      }
      return name != null && (isOurs(name) || !rewriter.wants(name, !jdk))
          ? null
          : rewriter.rewrite(bytes, loader, !jdk);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // The JVM would swallow this. A JDK class may have been needed to rewrite itself: then the
      // next search finds it again.
      if (!jdk || redefined != null) {
        reportFailure(String.valueOf(name), e);
      }
      return null;
    } finally {
      mayHaveMissedClasses = true;
      JspexHooks.changeDepth(-JspexHooks.RUNTIME);
      JspexProbes.leaveHost();
    }
  }

  private void noteLoaded(String name) {
    synchronized (loadedNames) {
      loadedNames.add(name);
    }
  }

  @Override
  public @Nullable Class<?> findLoaded(@Nullable ClassLoader loader, String name) {
    String internalName = name.replace('.', '/');
    synchronized (loadedNames) {
      if (!loadedNames.contains(internalName)) {
        return null;
      }
    }
    try {
      return loader == null
          ? Class.forName(name, false, null)
          : JspexFrames.findLoaded(loader, name);
    } catch (ClassNotFoundException | LinkageError e) {
      return null;
    }
  }

  private void reportFailure(String name, Throwable cause) {
    rewriter.reportUntouched(name, "the class could not be rewritten (" + cause + ")");
  }

  @Override
  public void coverLoadedClasses() {
    rewritingJdk = true;
    while (mayHaveMissedClasses) {
      mayHaveMissedClasses = false;
      List<Class<?>> found = newlyLoaded();
      for (Refusal refusal : retransform(withoutHooks(found))) {
        reportFailure(refusal.className(), refusal.cause());
      }
      for (Class<?> type : found) {
        if (!isJdk(type.getClassLoader())) {
          NativeOverrides.check(type, code);
        }
      }
    }
  }

  /** Reports the classes that loaded unseen since they were last covered. */
  void reportMissedClasses() {
    for (Class<?> type : withoutHooks(newlyLoaded())) {
      if (isJdk(type.getClassLoader())) {
        rewriter.reportUntouched(
            type.getName(), "it was loaded while another class was being rewritten");
      }
    }
  }

  private List<Class<?>> newlyLoaded() {
    List<Class<?>> found = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (!isOwn(type.getClassLoader()) && !examined.get(type)[0]) {
        examined.get(type)[0] = true;
        found.add(type);
        noteLoaded(type.getName().replace('.', '/'));
      }
    }
    return found;
  }

  private List<Class<?>> withoutHooks(List<Class<?>> types) {
    List<Class<?>> missing = new ArrayList<>();
    for (Class<?> type : types) {
      String name = type.getName().replace('.', '/');
      if (instrumentation.isModifiableClass(type)
          && !isOurs(name)
          && code.recordOf(type) == null
          && rewriter.wants(name, !isJdk(type.getClassLoader()))) {
        missing.add(type);
      }
    }
    return missing;
  }

  /** Stops rewriting, gives every class its own code back, and names those that refused it. */
  List<String> restore() {
    instrumentation.removeTransformer(this);
    List<String> refused = new ArrayList<>();
    Set<Class<?>> restored = new HashSet<>();
    // Again and again, since another thread may still be defining a class that it had rewritten.
    while (true) {
      List<Class<?>> rewritten = new ArrayList<>();
      for (Class<?> type : instrumentation.getAllLoadedClasses()) {
        if (instrumentation.isModifiableClass(type)
            && code.recordOf(type) != null
            && restored.add(type)) {
          rewritten.add(type);
        }
      }
      if (rewritten.isEmpty()) {
        return refused;
      }
      retransform(rewritten).forEach(refusal -> refused.add(refusal.className()));
    }
  }

  private List<Refusal> retransform(List<Class<?>> types) {
    List<Refusal> refusals = new ArrayList<>();
    try {
      if (!types.isEmpty()) {
        instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() == 1) {
        refusals.add(new Refusal(types.get(0).getName(), e));
      } else {
        // One refusal fails the whole batch.
        refusals.addAll(retransform(types.subList(0, types.size() / 2)));
        refusals.addAll(retransform(types.subList(types.size() / 2, types.size())));
      }
    }
    return refusals;
  }

  @Override
  public @Nullable Treatment treatmentWithoutRecord(Class<?> type, String method) {
    return Policy.treatmentByName(type.getName().replace('.', '/'), method);
  }
}
