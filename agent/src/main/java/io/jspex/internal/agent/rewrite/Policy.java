package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.Treatment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Decides how each method is treated. The application is modelled. So are the JDK's data structures
 * and text handling; the rest of the JDK is a barrier unless it is named here, which is the safe
 * mistake to make on a JDK that has something new.
 */
public final class Policy {
  static final String AGENT_LINK = "io/jspex/AgentLink";

  private static final String INVOKE = "java/lang/invoke/";
  static final String UNSAFE = "jdk/internal/misc/Unsafe";

  private static final Set<String> API =
      Set.of(
          "io/jspex/Tasks",
          "io/jspex/Loops",
          "io/jspex/Regions",
          "io/jspex/Answers",
          "io/jspex/Simulation",
          "io/jspex/Prefetch",
          "io/jspex/Remote");

  /** By prefix of the class's name; the first match decides. */
  private static final List<Map.Entry<String, Treatment>> JDK_CLASSES = jdkClasses();

  /** Exceptions to their class's treatment, as {@code class.method}. */
  private static final Map<String, Treatment> JDK_METHODS = jdkMethods();

  /** The parts of the method-handle machinery that run, and may link, in the middle of a call. */
  private static final Map<String, Set<String>> LINKING_METHODS =
      Map.of(
          INVOKE + "MethodHandleNatives", Set.of(),
          INVOKE + "VarForm", Set.of("resolveMemberName", "getMethodType_V_init"),
          INVOKE + "VarHandle", Set.of("getMethodHandle", "accessModeTypeUncached"),
          INVOKE + "LazyInitializingVarHandle", Set.of("initialize"),
          INVOKE + "Invokers", Set.of("maybeCustomize", "checkVarHandleGenericType"),
          INVOKE + "MethodHandle", Set.of("asType", "updateForm"),
          INVOKE + "DirectMethodHandle", Set.of("ensureInitialized"));

  /** Classes whose natives and intrinsics only compute. */
  private static final Set<String> PURE_CLASSES =
      names(
          "java/lang/",
          "Math StrictMath Integer Long Short Byte Boolean Character Float Double Class"
              + " CharacterDataLatin1");

  private Policy() {}

  private static List<Map.Entry<String, Treatment>> jdkClasses() {
    List<Map.Entry<String, Treatment>> rules = new ArrayList<>();
    addRules(
        rules, Treatment.HOST, "", "sun/instrument/ jdk/internal/module/Modules; java/lang/Class;");
    addRules(rules, Treatment.TRANSPARENT, "", "jdk/internal/misc/ScopedMemoryAccess;");
    addRules(
        rules,
        Treatment.HARMLESS,
        "java/lang/ref/",
        "Reference; SoftReference; WeakReference; Finalizer;");
    addRules(
        rules,
        Treatment.MODELLED,
        "",
        "java/lang/ThreadLocal java/lang/RuntimePermission java/lang/reflect/Array;"
            + " java/lang/reflect/Modifier; java/lang/runtime/ jdk/internal/access/SharedSecrets;"
            + " jdk/internal/misc/CDS; jdk/internal/misc/VM;");
    addRules(
        rules,
        Treatment.BARRIER,
        "java/lang/",
        "Thread BaseVirtualThread VirtualThread Runtime Process Shutdown ApplicationShutdownHooks"
            + " Terminator ClassLoader ClassValue Module Package NamedPackage SecurityManager"
            + " StackWalker StackFrameInfo StackStreamFactory ScopedValue WeakPairMap ref/ reflect/"
            + " annotation/ classfile/ constant/ foreign/ instrument/ management/ module/");
    addRules(
        rules,
        Treatment.MODELLED,
        "java/util/concurrent/",
        "atomic/ Concurrent CopyOnWrite ThreadLocalRandom TimeUnit locks/AbstractOwnable"
            + " locks/AbstractQueued locks/Reentrant");
    addRules(
        rules,
        Treatment.BARRIER,
        "java/util/",
        "concurrent/ jar/ logging/ prefs/ spi/ zip/ Timer ServiceLoader ResourceBundle");
    addRules(
        rules,
        Treatment.MODELLED,
        "java/io/",
        "ByteArrayInputStream; ByteArrayOutputStream; StringReader; StringWriter; CharArrayWriter;"
            + " InputStream; OutputStream; Reader; Writer; IOException; UncheckedIOException;");
    addRules(rules, Treatment.BARRIER, "", "java/io/Object java/nio/file/ java/nio/channels/");
    addRules(rules, Treatment.IO, "", "java/io/");
    addRules(
        rules,
        Treatment.MODELLED,
        "",
        "java/lang/ java/util/ java/math/ java/text/ java/time/ java/nio/ sun/nio/cs/ sun/text/"
            + " sun/util/locale/ sun/invoke/util/ValueConversions; jdk/internal/util/"
            + " jdk/internal/math/ jdk/internal/random/ jdk/random/");
    return rules;
  }

  private static void addRules(
      List<Map.Entry<String, Treatment>> rules, Treatment treatment, String prefix, String words) {
    for (String name : words.split(" ", -1)) {
      rules.add(Map.entry(prefix + name, treatment));
    }
  }

  private static Map<String, Treatment> jdkMethods() {
    Map<String, Treatment> rules = new HashMap<>();
    addMethods(
        rules,
        Treatment.HOST,
        "java/lang/ClassLoader",
        "loadClass addClass checkPackageAccess findNative");
    addMethods(rules, Treatment.HOST, "jdk/internal/util/Preconditions", "checkIndex");
    // A treeified bin asks by reflection whether its keys are comparable, which never changes.
    addMethods(rules, Treatment.HOST, "java/util/HashMap", "comparableClassFor");
    addMethods(
        rules, Treatment.HOST, "java/util/concurrent/ConcurrentHashMap", "comparableClassFor");
    addMethods(
        rules,
        Treatment.BARRIER,
        "java/lang/Class",
        "forName newInstance getResource getResourceAsStream");
    addMethods(rules, Treatment.BARRIER, "java/lang/ref/Reference", "clear enqueue");
    // The JVM makes some exceptions itself, but not once the JIT has compiled the thrower.
    addMethods(rules, Treatment.HARMLESS, "java/lang/Throwable", "<init> fillInStackTrace");
    // It branches on the host thread's state, which varies; the simulated one then replaces it.
    addMethods(rules, Treatment.HARMLESS, "jdk/internal/misc/VM", "toThreadState");
    addMethods(rules, Treatment.HARMLESS, "java/lang/System", "identityHashCode");
    addMethods(rules, Treatment.HARMLESS, "java/lang/StringUTF16", "isBigEndian");
    addMethods(rules, Treatment.HARMLESS, "java/lang/reflect/Array", "getLength");
    addMethods(
        rules,
        Treatment.HARMLESS,
        "java/lang/Thread",
        "currentCarrierThread onSpinWait yield isVirtual getId threadId getName");
    addMethods(
        rules,
        Treatment.MODELLED,
        "java/lang/Thread",
        "threadLocals setThreadLocals inheritableThreadLocals terminatingThreadLocals");
    // Marked as intrinsics, but the JIT runs their code: it only inlines or fuses them.
    addMethods(rules, Treatment.MODELLED, "java/lang/String", "<init>");
    addMethods(rules, Treatment.MODELLED, "java/lang/StringBuilder", "<init> append toString");
    addMethods(rules, Treatment.MODELLED, "java/lang/StringBuffer", "<init> append toString");
    addMethods(rules, Treatment.MODELLED, "java/lang/Integer", "toString intValue");
    addMethods(rules, Treatment.MODELLED, "java/lang/Long", "longValue");
    addMethods(rules, Treatment.MODELLED, "java/lang/Short", "shortValue");
    addMethods(rules, Treatment.MODELLED, "java/lang/Character", "charValue");
    addMethods(rules, Treatment.MODELLED, "java/lang/Float", "floatValue");
    addMethods(rules, Treatment.MODELLED, "java/lang/Double", "doubleValue");
    addMethods(rules, Treatment.MODELLED, "java/nio/Buffer", "checkIndex");
    addMethods(
        rules,
        Treatment.MODELLED,
        "java/util/stream/Streams$RangeIntSpliterator",
        "forEachRemaining");
    return rules;
  }

  private static void addMethods(
      Map<String, Treatment> rules, Treatment treatment, String owner, String methods) {
    for (String method : names(owner + ".", methods)) {
      rules.put(method, treatment);
    }
  }

  private static Set<String> names(String prefix, String words) {
    Set<String> names = new HashSet<>();
    for (String word : words.split(" ", -1)) {
      names.add(prefix + word);
    }
    return names;
  }

  /** Classes that get no hooks at all; {@link #treatmentByName} judges calls to them. */
  public static boolean isNeverRewritten(String name) {
    if (name.startsWith(INVOKE)) {
      return !isVarHandleAccessor(name) && !LINKING_METHODS.containsKey(name);
    }
    return name.equals("java/lang/Object")
        || name.equals(UNSAFE)
        || name.startsWith("java/lang/Jspex")
        || name.startsWith("jdk/internal/vm/")
        || name.startsWith("jdk/internal/reflect/Generated")
        || isCoreException(name)
        || API.contains(name);
  }

  /** How a call from modelled code is treated, where the class has no record to say so. */
  public static @Nullable Treatment treatmentByName(String owner, String method) {
    if (!isNeverRewritten(owner) && !owner.startsWith(INVOKE)) {
      return null;
    }
    boolean harmless;
    if (owner.equals("java/lang/Object")) {
      harmless = !method.equals("wait") && !method.startsWith("notify");
    } else if (owner.equals(UNSAFE)) {
      harmless =
          method.endsWith("Fence") || method.startsWith("array") || method.equals("isBigEndian");
    } else if (owner.equals(INVOKE + "VarHandle")) {
      harmless = method.matches("(get|set|compareAnd|weakCompareAnd).*|.*Fence");
    } else if (isCoreException(owner)) {
      // Throwable has a record, which judges what these classes inherit.
      return method.equals("<init>") ? Treatment.HARMLESS : null;
    } else {
      harmless = API.contains(owner) || owner.equals(Code.THREADS);
    }
    return harmless ? Treatment.HARMLESS : Treatment.OPAQUE;
  }

  /** Whether the class has methods that may link in the middle of a call. */
  static boolean linksInMidCall(String name) {
    return LINKING_METHODS.containsKey(name);
  }

  private static boolean isCoreException(String name) {
    return name.startsWith("java/lang/")
        && name.indexOf('/', "java/lang/".length()) < 0
        && (name.endsWith("Exception") || name.endsWith("Error"));
  }

  private static boolean isVarHandleAccessor(String name) {
    return name.contains("VarHandle")
        && !name.startsWith(INVOKE + "VarHandle$")
        && !name.startsWith(INVOKE + "VarHandles$")
        && (name.contains("$") || name.contains("SegmentAs") || name.contains("MemoryAccess"));
  }

  /** The usual treatment of a JDK class's methods. A rule that ends in ";" names one class. */
  static Treatment ofJdkClass(String name) {
    if (name.startsWith(INVOKE)) {
      return isVarHandleAccessor(name) ? Treatment.TRANSPARENT : Treatment.HARMLESS;
    }
    String terminated = name + ";";
    for (Map.Entry<String, Treatment> rule : JDK_CLASSES) {
      if (terminated.startsWith(rule.getKey())) {
        return rule.getValue();
      }
    }
    return Treatment.BARRIER;
  }

  static Treatment ofJdkMethod(String owner, Treatment usual, MethodNode method) {
    Set<String> linking = LINKING_METHODS.get(owner);
    boolean isNative = (method.access & Opcodes.ACC_NATIVE) != 0;
    if (linking != null) {
      return !isNative && (linking.isEmpty() || linking.contains(method.name))
          ? Treatment.HOST
          : Treatment.HARMLESS;
    }
    Treatment named = JDK_METHODS.get(owner + "." + method.name);
    if (named != null) {
      return named;
    }
    Intrinsic described = Intrinsic.of(owner, method.name, method.desc);
    boolean replaceable = isNative || (usual == Treatment.MODELLED && isIntrinsic(method));
    if ((described != null && described != Intrinsic.CLONE)
        || (replaceable && PURE_CLASSES.contains(owner))) {
      // Nothing inside may count, or the counts would change when the JIT replaced the method.
      return isNative ? Treatment.HARMLESS : Treatment.HOST;
    }
    return replaceable && usual != Treatment.HARMLESS ? Treatment.OPAQUE : usual;
  }

  static Treatment ofApplicationMethod(ClassNode owner, MethodNode method) {
    if ((method.access & Opcodes.ACC_NATIVE) != 0) {
      return Treatment.OPAQUE;
    }
    // The JVM calls this in the middle of whichever instruction needs a class.
    boolean loadsClasses =
        method.name.equals("loadClass")
            && method.desc.equals("(Ljava/lang/String;)Ljava/lang/Class;")
            && !"java/lang/Object".equals(owner.superName);
    return loadsClasses ? Treatment.HOST : Treatment.MODELLED;
  }

  static boolean isIntrinsic(MethodNode method) {
    return Annotations.has(
        method.visibleAnnotations, "Ljdk/internal/vm/annotation/IntrinsicCandidate;");
  }

  /** Whether a superclass's constructors tell the runtime of the new object themselves. */
  static boolean constructorsHaveHooks(String name, Treatment ifInJdk) {
    boolean jdk = name.startsWith("java/") || name.startsWith("jdk/") || name.startsWith("sun/");
    return !jdk
        || (!isNeverRewritten(name)
            && !name.equals("java/lang/Throwable")
            && ifInJdk == Treatment.MODELLED);
  }
}
