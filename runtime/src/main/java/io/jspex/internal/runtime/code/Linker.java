package io.jspex.internal.runtime.code;

import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a site's member as the JVM is about to (JVMS 5.4.3). This happens when guest code first
 * reaches the site, since nothing may be loaded while a class is being rewritten.
 */
public final class Linker {
  private final CodeRegistry registry;
  private final ClassCoverage coverage;
  private final Layouts layouts;

  private final ClassValue<Boolean> usesObjectClone =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          for (Class<?> c = type; c != null && c != Object.class; c = c.getSuperclass()) {
            ClassRecord record = registry.recordOf(c);
            if (record != null && record.treatmentOf("clone", "()Ljava/lang/Object;") != null) {
              return false;
            }
          }
          return true;
        }
      };

  public Linker(CodeRegistry registry, ClassCoverage coverage, Layouts layouts) {
    this.registry = registry;
    this.coverage = coverage;
    this.layouts = layouts;
  }

  /** Whether the site's target is one that speculation cannot follow. */
  public boolean isOpaque(Site.Member site) {
    if (!site.linked) {
      link(site);
    }
    return site.opaque;
  }

  public boolean isDeclaredByThread(Site.Member site) {
    if (!site.linked) {
      link(site);
    }
    return site.declaredByThread;
  }

  /**
   * Initialises the class of a linked site, if the instruction is about to.
   *
   * @return false, having done nothing, if that could have effects outside the class
   */
  public boolean initialiseQuietly(Site.Member site) {
    Class<?> type = site.uninitialised;
    if (type == null) {
      return true;
    }
    if (RawHeap.needsInitialising(type)) {
      if (initialiserHasEffects(type)) {
        return false;
      }
      RawHeap.initialise(type);
    }
    site.uninitialised = null;
    return true;
  }

  /** Whether calling {@code clone} on an object, from a site, reaches the native one. */
  public boolean reachesObjectClone(Site.Described site, Object receiver) {
    Class<?> start = receiver.getClass();
    if (site.superclass != null) {
      if (site.superReachesObjectClone == null) {
        while (start != null && !ClassRecord.isNamed(start, site.superclass)) {
          start = start.getSuperclass();
        }
        site.superReachesObjectClone = start != null && usesObjectClone.get(start);
      }
      return site.superReachesObjectClone;
    }
    return usesObjectClone.get(start);
  }

  private void link(Site.Member site) {
    Class<?> named;
    try {
      named = Class.forName(site.className.replace('/', '.'), false, site.owner.loader());
    } catch (ClassNotFoundException | LinkageError e) {
      // The instruction is about to fail in the same way, and must do so only once.
      site.opaque = true;
      site.linked = true;
      return;
    }
    coverage.coverLoadedClasses();
    Class<?> declaring = named;
    if (site instanceof Site.Field field) {
      FieldSlot slot = findField(named, field);
      field.slot = slot;
      site.opaque = slot == null;
      declaring = slot == null ? named : slot.declaring();
    } else if (!site.name.isEmpty()) {
      declaring = findMethod(named, site);
    }
    site.uninitialised = site.initialises ? declaring : null;
    site.declaredByThread = declaring == Thread.class;
    site.linked = true;
  }

  private @Nullable FieldSlot findField(Class<?> type, Site.Field site) {
    FieldSlot slot = layouts.find(type, site.name, site.descriptor);
    return slot != null && slot.isStatic() == site.initialises && slot.isAddressable()
        ? slot
        : null;
  }

  /** Sets whether the site is opaque, and returns the class that declares its method. */
  private Class<?> findMethod(Class<?> named, Site.Member site) {
    for (Class<?> type = named; type != null; type = type.getSuperclass()) {
      Treatment treatment = coverage.treatmentWithoutRecord(type, site.name);
      ClassRecord record = registry.recordOf(type);
      if (treatment == null && record != null) {
        treatment = record.treatmentOf(site.name, site.descriptor);
      }
      if (treatment != null) {
        site.opaque = treatment == Treatment.OPAQUE;
        return type;
      }
    }
    // Inherited from an interface, whose methods are never native.
    return named;
  }

  private boolean initialiserHasEffects(Class<?> type) {
    ClassRecord record = registry.recordOf(type);
    if (record == null || !record.isApplication()) {
      return false;
    }
    // Interfaces that declare default methods are initialised with their classes (JVMS 5.5).
    for (Class<?> implemented : type.getInterfaces()) {
      if (initialiserHasEffects(implemented)) {
        return true;
      }
    }
    Class<?> superclass = type.getSuperclass();
    return (record.initialiserHasEffects() && RawHeap.needsInitialising(type))
        || (superclass != null && initialiserHasEffects(superclass));
  }
}
