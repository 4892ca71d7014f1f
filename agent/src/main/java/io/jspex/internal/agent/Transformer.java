package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.ClassRewriter;
import io.jspex.internal.agent.rewrite.Policy;
import io.jspex.internal.agent.rewrite.TaskMarks;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes classes to the rewriter. The application's are rewritten as they load. The JDK's wait for
 * the first region, so that a program reads its input at full speed.
 */
final class Transformer implements ClassFileTransformer, ClassCoverage {
  private static final ClassLoader OWN_LOADER = Transformer.class.getClassLoader();
  private static final ClassLoader PLATFORM_LOADER = ClassLoader.getPlatformClassLoader();

  private final Instrumentation instrumentation;
  private final CodeRegistry code;
  private final ClassRewriter rewriter;
  private final Set<Class<?>> examined = Collections.newSetFromMap(new WeakHashMap<>());
  private volatile boolean rewritingJdk;

  /** The JVM does not show us the classes that load while we rewrite, so we look for them. */
  private volatile boolean mayHaveMissedClasses = true;

  Transformer(Instrumentation instrumentation, CodeRegistry code, TaskMarks marks) {
    this.instrumentation = instrumentation;
    this.code = code;
    rewriter = new ClassRewriter(code, marks);
  }

  private static boolean isJdk(@Nullable ClassLoader loader) {
    return loader == null || loader == PLATFORM_LOADER;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    boolean jdk = isJdk(loader);
    if (loader == OWN_LOADER || (jdk && !rewritingJdk)) {
      return null;
    }
    try {
      return name != null && Policy.isNeverRewritten(name)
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
    }
  }

  private void reportFailure(String name, Throwable cause) {
    boolean first = !code.hasUnguardedCode();
    code.skipUnguarded(name, "", "the class could not be rewritten (" + cause + ")");
    if (first) {
      Console.print(
          "jspex: warning: cannot rewrite "
              + name.replace('/', '.')
              + " ("
              + cause
              + "); its @Task methods, if any, are ordinary calls\n");
    }
  }

  @Override
  public void coverLoadedClasses() {
    rewritingJdk = true;
    while (mayHaveMissedClasses) {
      mayHaveMissedClasses = false;
      List<Class<?>> found = new ArrayList<>();
      List<Class<?>> missing = new ArrayList<>();
      for (Class<?> type : instrumentation.getAllLoadedClasses()) {
        if (type.getClassLoader() != OWN_LOADER && examined.add(type)) {
          found.add(type);
          if (needsRewriting(type)) {
            missing.add(type);
          }
        }
      }
      retransform(missing);
      for (Class<?> type : found) {
        if (!isJdk(type.getClassLoader())) {
          NativeOverrides.check(type, code);
        }
      }
    }
  }

  private boolean needsRewriting(Class<?> type) {
    return instrumentation.isModifiableClass(type)
        && code.recordOf(type) == null
        && !Policy.isNeverRewritten(type.getName().replace('.', '/'));
  }

  private void retransform(List<Class<?>> types) {
    if (types.isEmpty()) {
      return;
    }
    try {
      instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() == 1) {
        reportFailure(types.get(0).getName(), e);
      } else {
        // One refusal fails the whole batch.
        retransform(types.subList(0, types.size() / 2));
        retransform(types.subList(types.size() / 2, types.size()));
      }
    }
  }

  @Override
  public @Nullable Treatment treatmentWithoutRecord(Class<?> type, String method) {
    return Policy.treatmentByName(type.getName().replace('.', '/'), method);
  }
}
