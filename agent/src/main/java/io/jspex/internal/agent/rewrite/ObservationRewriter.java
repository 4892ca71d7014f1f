package io.jspex.internal.agent.rewrite;

import io.jspex.internal.hwmodel.settings.CacheShapes;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.trace.TraceRecorder;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.wrongpath.Companions;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Weaves observe mode's probes into the classes that the settings select. The JDK's machinery for
 * loading, linking, reflection and threads gets none; where it is entered, it turns them off.
 */
public final class ObservationRewriter extends ClassRewriter {
  /** By prefix. Everything else in the JDK is observed. */
  private static final List<String> MACHINERY =
      List.of(
          "java/lang/Class",
          "java/lang/Module",
          "java/lang/Thread",
          "java/lang/VirtualThread",
          "java/lang/BaseVirtualThread",
          "java/lang/Runtime",
          "java/lang/Shutdown",
          "java/lang/ApplicationShutdownHooks",
          "java/lang/System",
          "java/lang/Package",
          "java/lang/NamedPackage",
          "java/lang/WeakPairMap",
          "java/lang/classfile/",
          "java/lang/constant/",
          "java/lang/instrument/",
          "java/lang/invoke/",
          "java/lang/module/",
          "java/lang/ref/",
          "java/lang/reflect/",
          "java/net/URLClassLoader",
          "java/security/AccessControl",
          "java/security/SecureClassLoader",
          "java/util/concurrent/locks/LockSupport",
          "java/util/jar/",
          "jdk/internal/",
          "sun/instrument/",
          "sun/invoke/",
          "sun/launcher/",
          "sun/net/www/protocol/j",
          "sun/reflect/");

  private static final List<String> NOT_MACHINERY =
      List.of(
          "java/lang/ThreadLocal",
          "java/lang/reflect/Array",
          "jdk/internal/math/",
          "jdk/internal/net/",
          "jdk/internal/random/",
          "jdk/internal/util/");

  private static final Set<String> LOADING_ENTRIES =
      Set.of(
          "java/lang/ClassLoader",
          "sun/instrument/InstrumentationImpl",
          "sun/launcher/LauncherHelper");

  private static final Set<String> ATTACHED_API =
      Set.of("enterRegion", "leaveRegion", "answer", "prefetch");

  private final ClassPatterns include;
  private final ClassPatterns exclude;
  private final boolean observesJdk;
  private final ProbeWeaver.Options probes;
  private final boolean keepsOutlines;
  private final boolean keepsFrames;
  private final boolean attached;

  /**
   * Prepares to rewrite for one observation.
   *
   * @param attached whether the program is already running, so that what its calls do must not
   *     change
   */
  public ObservationRewriter(
      CodeRegistry code, Marks marks, Settings settings, int firstProbe, boolean attached) {
    super(code, marks);

    this.attached = attached;
    include = new ClassPatterns(settings.list("observe.include"));
    exclude = new ClassPatterns(settings.list("observe.exclude"));
    observesJdk = !settings.choice("observe.jdk").equals("ignore");
    Path trace = settings.file("trace.file");
    ValueDetail detail = ValueDetail.ofRun(settings);
    boolean withValues =
        detail.operands()
            || CacheShapes.followsReferences(settings)
            || (trace != null && settings.flag("trace.values") && TraceRecorder.keepsValues(trace));
    probes =
        new ProbeWeaver.Options(
            firstProbe, withValues, detail, settings.flag("observe.repeatable"));
    keepsOutlines = Companions.needOutlines(settings);
    keepsFrames = Companions.interpret(settings);
  }

  /** An application class that is not observed may still have marks, and fields to be laid out. */
  @Override
  public boolean wants(String name, boolean application) {
    if (Policy.isNeverRewritten(name)) {
      return false;
    }
    return application
        || isObserved(name, false)
        || LOADING_ENTRIES.contains(name)
        || Policy.linksInMidCall(name)
        || Policy.ofJdkClass(name) == Treatment.TRANSPARENT;
  }

  private boolean isObserved(String name, boolean application) {
    if (application) {
      return (include.isEmpty() || include.matches(name)) && !exclude.matches(name);
    }
    return observesJdk
        && !exclude.matches(name)
        && (!startsWithAny(name, MACHINERY) || startsWithAny(name, NOT_MACHINERY));
  }

  private static boolean startsWithAny(String name, List<String> prefixes) {
    for (int i = 0; i < prefixes.size(); i++) {
      if (name.startsWith(prefixes.get(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void reportUntouched(String name, String reason) {
    code.skip(name, "", reason + ", so it is not observed");
  }

  @Override
  void reportCramped(String owner, String method, String cause, Room room) {
    if (room == Room.FEW) {
      code.skip(owner, method, cause + ", so it is not observed");
    } else if (room == Room.MOST && !keepsFrames) {
      code.skip(owner, method, cause + ", so its locals are not probed, and it has no traces");
    } else if (room == Room.MOST) {
      code.skip(
          owner, method, cause + ", so its branches count as predicted, and have no wrong paths");
    }
  }

  @Override
  Room lessThan(Room tried) {
    return (keepsFrames || probes.detail().locals()) && tried == Room.ALL ? Room.MOST : Room.FEW;
  }

  @Override
  void prepare(ClassNode node, boolean application) {
    if (!application) {
      IntrinsicBypass.avoidBufferIndexCheck(node);
    }
  }

  @Override
  Function<MethodNode, Treatment> treatmentsIn(ClassNode node, boolean application) {
    boolean observed = isObserved(node.name, application);
    Treatment usual;
    if (observed) {
      usual = Treatment.MODELLED;
    } else if (node.name.startsWith("sun/") && LOADING_ENTRIES.contains(node.name)) {
      usual = Treatment.HOST;
    } else {
      boolean transparent =
          !application && observesJdk && Policy.ofJdkClass(node.name) == Treatment.TRANSPARENT;
      usual = transparent ? Treatment.TRANSPARENT : Treatment.HARMLESS;
    }
    return method -> {
      Treatment treatment =
          application
              ? Policy.ofApplicationMethod(node, method)
              : ofJdkMethod(node.name, usual, method);
      return treatment == Treatment.MODELLED && !observed ? Treatment.HARMLESS : treatment;
    };
  }

  private static Treatment ofJdkMethod(String owner, Treatment usual, MethodNode method) {
    // Observed counts need not be the same in every tier, so these can do without slow wrappers.
    if (Intrinsic.of(owner, method.name, method.desc) == Intrinsic.BOX) {
      return usual;
    }
    return owner.equals("jdk/internal/util/Preconditions")
        ? Treatment.HARMLESS
        : Policy.ofJdkMethod(owner, usual, method);
  }

  @Override
  void weave(Target target, Treatment treatment, Room room) {
    MethodNode method = target.method;
    if (target.owner.name.equals(Policy.AGENT_LINK)) {
      if (!method.name.startsWith("<") && (!attached || ATTACHED_API.contains(method.name))) {
        Wrappers.forwardToHook(method);
      }
    } else if (method.instructions.size() > 0) {
      boolean initialises = method.name.equals("<clinit>");
      if (initialises && keepsFrames && room == Room.ALL) {
        FrameWeaver.reportLambdas(target, FrameWeaver.Hooks.ofProbes(probes.firstProbe()));
      }
      weaveBody(target, initialises ? Treatment.HOST : treatment, room);
    }
    if (marks.isMeasured(target)) {
      Wrappers.region(target);
    }
    if (!attached && marks.isTask(target)) {
      TaskPrologue.add(target);
    }
    if (!attached && marks.isAtomic(target)) {
      CriticalSections.atomic(target, new Frames(target));
    }
  }

  private void weaveBody(Target target, Treatment treatment, Room room) {
    if (treatment == Treatment.MODELLED && room != Room.FEW) {
      weaveObserved(target, room);
      return;
    }
    if (probes.hashes() && room != Room.FEW) {
      HashingCalls.weaveUnobserved(target);
    }
    if (treatment == Treatment.HOST) {
      Wrappers.host(target, Code.PROBES);
    } else if (treatment == Treatment.TRANSPARENT && room != Room.FEW) {
      ProbeWeaver.unsafeOnly(target, probes);
    }
  }

  private void weaveObserved(Target target, Room room) {
    Original original = Original.of(target);
    MethodBody.Outline outline =
        keepsOutlines ? Decoder.outline(original.nodes(), original.joins()) : null;
    original.body().outline = outline;
    MethodLocals locals =
        probes.detail().locals() && room == Room.ALL ? MethodLocals.of(original) : null;
    original.body().locals = locals == null ? null : locals.describe();
    FrameWeaver.Hooks hooks = FrameWeaver.Hooks.ofProbes(probes.firstProbe());
    Bytecode bytecode =
        keepsFrames && outline != null ? Decoder.decode(original, outline, isFenced(target)) : null;
    FrameWeaver frames =
        bytecode != null && room == Room.ALL ? FrameWeaver.of(original, bytecode, hooks) : null;
    ProbeWeaver.weave(original, probes, locals);
    if (probes.hashes()) {
      HashingCalls.weave(target, original.nodes());
    }
    if (bytecode != null && room == Room.ALL) {
      target.record.bodies().add(bytecode);
      FrameWeaver.reportLinks(original, bytecode, hooks);
    }
    if (frames != null) {
      frames.weave();
    } else if (bytecode != null) {
      FrameWeaver.announceEntry(target, bytecode, hooks);
    }
  }

  private boolean isFenced(Target target) {
    return target.hasFlag(Opcodes.ACC_SYNCHRONIZED)
        || marks.isMeasured(target)
        || marks.isTask(target)
        || marks.isAtomic(target);
  }
}
