package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Finds what instructions name, as the JVM does (JVMS 5.4.3 and 5.4.6), but among loaded classes
 * alone. Whatever is not loaded yet is not found, and is looked for again the next time.
 */
public final class Resolver {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long LAMBDA_TYPE = UNSAFE.objectFieldOffset(Lambda.class, "type");
  private static final long LATEST_LAMBDA =
      UNSAFE.objectFieldOffset(Resolver.class, "latestLambda");

  /** Beyond so many, a call forgets its receivers and starts again. */
  private static final int MOST_CALLEES = 48;

  private static final Set<String> OF_OBJECT =
      Set.of("hashCode", "equals", "toString", "clone", "finalize", "notify", "notifyAll", "wait");

  /** Looks classes up without loading any. */
  public interface LoadedClasses {
    /**
     * The class that a loader already knows by a name, such as {@code java.lang.String}, or null.
     */
    @Nullable Class<?> find(@Nullable ClassLoader loader, String name);
  }

  final CodeRegistry registry;
  final Layouts layouts;
  private final LoadedClasses loaded;
  private volatile @Nullable Lambda latestLambda;

  public Resolver(CodeRegistry registry, Layouts layouts, LoadedClasses loaded) {
    this.registry = registry;
    this.layouts = layouts;
    this.loaded = loaded;
  }

  /** Takes what the running program got from a site. It calls no code that has hooks. */
  public void report(Site site, Object value) {
    if (site instanceof Constant constant && constant.value == null) {
      constant.value = value;
    } else if (site instanceof Lambda lambda && lambda.type == null) {
      add(lambda, value.getClass());
    }
  }

  /** Without a monitor, on which a carrier could wait for one of its own virtual threads. */
  private void add(Lambda lambda, Class<?> type) {
    if (UNSAFE.compareAndSetReference(lambda, LAMBDA_TYPE, null, type)) {
      do {
        lambda.earlier = latestLambda;
      } while (!UNSAFE.compareAndSetReference(this, LATEST_LAMBDA, lambda.earlier, lambda));
    }
  }

  @Nullable Class<?> classOf(Reference reference) {
    Class<?> type = reference.type;
    if (type == null) {
      type = find(reference.user, reference.className);
      reference.type = type;
    }
    return type;
  }

  @Nullable Class<?> ownerOf(Bytecode method) {
    if (method.declaring == null) {
      method.declaring = find(method.owner, method.owner.name());
    }
    return method.declaring;
  }

  private @Nullable Class<?> find(ClassRecord user, String name) {
    if (name.charAt(0) != '[') {
      return loaded.find(user.loader(), name.replace('/', '.'));
    }
    Class<?> element =
        switch (name.charAt(1)) {
          case '[' -> find(user, name.substring(1));
          case 'L' -> find(user, name.substring(2, name.length() - 1));
          case 'Z' -> boolean.class;
          case 'B' -> byte.class;
          case 'C' -> char.class;
          case 'S' -> short.class;
          case 'I' -> int.class;
          case 'J' -> long.class;
          case 'F' -> float.class;
          default -> double.class;
        };
    return element == null ? null : element.arrayType();
  }

  /** Whether an instruction that would initialise a class has nothing left to do. */
  static boolean isInitialised(Reference reference, Class<?> type) {
    if (!reference.initialised && !RawHeap.needsInitialising(type)) {
      reference.initialised = true;
    }
    return reference.initialised;
  }

  /** The holder is the class of the object, or null for a static field. */
  @Nullable FieldSlot slotOf(Reference.Field field, @Nullable Class<?> holder) {
    FieldSlot slot = field.slot;
    if (slot == null) {
      Class<?> named = holder == null ? classOf(field) : superclassNamed(holder, field.className);
      slot = named == null ? null : layouts.find(named, field.name, field.descriptor);
      if (slot == null || slot.isStatic() != (holder == null) || !slot.isAddressable()) {
        return null;
      }
      field.slot = slot;
    }
    return slot;
  }

  private static @Nullable Class<?> superclassNamed(Class<?> start, String name) {
    Class<?> type = start;
    while (type != null && !ClassRecord.isNamed(type, name)) {
      type = type.getSuperclass();
    }
    return type;
  }

  /**
   * The receiver is null for a call that is not dispatched; the result is, for an unloaded class.
   */
  @Nullable Callee calleeOf(Reference.Call call, @Nullable Class<?> receiver) {
    Callee known = call.callees;
    for (Callee callee = known; callee != null; callee = callee.other) {
      if (callee.receiver == receiver) {
        return callee;
      }
    }
    Class<?> start = receiver != null ? receiver : classOf(call);
    if (start == null) {
      return null;
    }
    Lambda lambda = start.isHidden() ? lambdaOf(start) : null;
    boolean toLambda =
        lambda != null
            && lambda.name.equals(call.name)
            && lambda.descriptor.equals(call.descriptor);
    Callee callee =
        new Callee(
            receiver,
            toLambda || (start.isHidden() && lambda == null) ? null : select(call, start),
            toLambda ? lambda : null,
            known == null || known.others == MOST_CALLEES ? null : known);
    call.callees = callee;
    return callee;
  }

  private @Nullable Lambda lambdaOf(Class<?> type) {
    Lambda lambda = latestLambda;
    while (lambda != null && lambda.type != type) {
      lambda = lambda.earlier;
    }
    return lambda;
  }

  /** The fields in which a lambda keeps what it captured, or null if they are not as expected. */
  FieldSlot @Nullable [] capturesOf(Lambda lambda, Class<?> type) {
    FieldSlot[] fields = lambda.fields;
    if (fields == null) {
      fields = new FieldSlot[lambda.captured.length];
      for (int i = 0; i < fields.length; i++) {
        FieldSlot slot = layouts.of(type).declared("arg$" + (i + 1), lambda.captured[i]);
        if (slot == null || !slot.isAddressable()) {
          return null;
        }
        fields[i] = slot;
      }
      lambda.fields = fields;
    }
    return fields;
  }

  private @Nullable Bytecode select(Reference.Call call, Class<?> start) {
    Class<?> resolved = call.isDispatched() ? resolvedClass(call, start) : null;
    ClassRecord.Method declared = resolved == null ? null : declaredIn(resolved, call);
    int access = declared == null ? Modifier.PUBLIC : declared.access();
    if (resolved != null && Modifier.isPrivate(access)) {
      return codeIn(resolved, call);
    }

    for (Class<?> type = start.isHidden() ? start.getSuperclass() : start;
        type != null && type != Object.class;
        type = type.getSuperclass()) {
      if (registry.recordOf(type) == null) {
        // Nothing says whether it has the method.
        return null;
      }
      ClassRecord.Method method = declaredIn(type, call);
      if (method != null
          && (!call.isDispatched()
              || ((method.access() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
                  && (resolved == null || overrides(type, resolved, call))))) {
        return codeIn(type, call);
      }
    }
    Class<?> inherited = OF_OBJECT.contains(call.name) ? null : mostSpecific(call, start, null);
    return inherited == null ? null : codeIn(inherited, call);
  }

  /** The class or interface that declares the method which a dispatched call names, if seen. */
  private @Nullable Class<?> resolvedClass(Reference.Call call, Class<?> receiver) {
    Class<?> type =
        call.opcode == Opcode.INVOKEVIRTUAL
            ? superclassNamed(receiver, call.className)
            : classOf(call);
    while (type != null && declaredIn(type, call) == null) {
      type = type.getSuperclass();
    }
    return type;
  }

  /** A package's own method can be overridden from outside through one that is more visible. */
  private boolean overrides(Class<?> type, Class<?> upper, Reference.Call call) {
    ClassRecord.Method method = declaredIn(upper, call);
    if (method == null || (method.access() & (Modifier.PRIVATE | Modifier.STATIC)) != 0) {
      return false;
    } else if ((method.access() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        || sharePackage(type, upper)) {
      return true;
    }
    for (Class<?> between = type.getSuperclass();
        between != null && between != upper;
        between = between.getSuperclass()) {
      if (overrides(type, between, call) && overrides(between, upper, call)) {
        return true;
      }
    }
    return false;
  }

  private static boolean sharePackage(Class<?> one, Class<?> other) {
    return one.getClassLoader() == other.getClassLoader()
        && packageOf(one).equals(packageOf(other));
  }

  /** Not {@code getPackageName}, which interns its result. */
  private static String packageOf(Class<?> type) {
    return type.getName().substring(0, type.getName().lastIndexOf('.') + 1);
  }

  /** Of a type's interfaces that declare an instance method, one that no other extends. */
  private @Nullable Class<?> mostSpecific(
      Reference.Call call, @Nullable Class<?> type, @Nullable Class<?> soFar) {
    if (type == null) {
      return soFar;
    }
    Class<?> best = soFar;
    ClassRecord.Method method = type.isInterface() ? declaredIn(type, call) : null;
    if (method != null && (method.access() & (Modifier.PRIVATE | Modifier.STATIC)) == 0) {
      boolean unrelatedDefault =
          best != null && !type.isAssignableFrom(best) && !Modifier.isAbstract(method.access());
      return best == null || best.isAssignableFrom(type) || unrelatedDefault ? type : best;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      best = mostSpecific(call, implemented, best);
    }
    return mostSpecific(call, type.getSuperclass(), best);
  }

  private ClassRecord.@Nullable Method declaredIn(Class<?> type, Reference.Call call) {
    ClassRecord record = registry.recordOf(type);
    return record == null ? null : record.method(call.name, call.descriptor);
  }

  private @Nullable Bytecode codeIn(Class<?> type, Reference.Call call) {
    ClassRecord record = registry.recordOf(type);
    for (Site site : record == null ? List.<Site>of() : record.bodies()) {
      if (site instanceof Bytecode code
          && code.body.name.equals(call.name)
          && code.body.descriptor.equals(call.descriptor)) {
        return code;
      }
    }
    return null;
  }
}
