package io.jspex.internal.runtime.code;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rewriter saw of a class. Reflection would load classes, and hides some fields. */
public final class ClassRecord {
  /** The class of the API whose methods are woven as the application's atomic methods are. */
  public static final String TRANSACTIONS = "io/jspex/Transactions";

  /** A declared field. */
  public record Field(String name, String descriptor, boolean isStatic, boolean isVolatile) {}

  /** A declared method. */
  public record Method(String name, String descriptor, int access, Treatment treatment) {}

  private final String name;
  private final String javaName;
  private final String sourceFile;
  private final WeakReference<ClassLoader> loader;
  private final boolean application;
  private final List<Field> fields = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();
  private final List<Method> virtualNatives = new ArrayList<>();
  private final List<Site> bodies = new ArrayList<>();
  private boolean initialiserHasEffects;

  /**
   * Starts a record with no members.
   *
   * @param name the internal name, with slashes
   */
  public ClassRecord(
      String name, @Nullable String sourceFile, @Nullable ClassLoader loader, boolean application) {
    this.name = name;
    javaName = name.replace('/', '.');
    this.sourceFile =
        sourceFile != null ? sourceFile : name.substring(name.lastIndexOf('/') + 1) + ".class";
    this.loader = new WeakReference<>(loader);
    this.application = application;
  }

  public String name() {
    return name;
  }

  public String javaName() {
    return javaName;
  }

  public static boolean isNamed(Class<?> type, String internalName) {
    return type.getName().replace('.', '/').equals(internalName);
  }

  public String sourceFile() {
    return sourceFile;
  }

  public @Nullable ClassLoader loader() {
    return loader.get();
  }

  /** False for the JDK's own classes. */
  public boolean isApplication() {
    return application;
  }

  public List<Field> fields() {
    return fields;
  }

  public List<Method> methods() {
    return methods;
  }

  /** The sites that stand for the methods which the interpreter can run. */
  public List<Site> bodies() {
    return bodies;
  }

  /** The application's native methods that can override others. */
  public List<Method> virtualNatives() {
    return virtualNatives;
  }

  /** Whether initialising the class may read or change anything outside it. */
  public boolean initialiserHasEffects() {
    return initialiserHasEffects;
  }

  public void noteInitialiserWithEffects() {
    initialiserHasEffects = true;
  }

  public @Nullable Treatment treatmentOf(String methodName, String descriptor) {
    Method method = method(methodName, descriptor);
    return method == null ? null : method.treatment();
  }

  public @Nullable Method method(String methodName, String descriptor) {
    for (Method method : methods) {
      if (method.name().equals(methodName) && method.descriptor().equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
