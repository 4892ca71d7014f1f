package io.jspex.internal.runtime.guest;

import io.jspex.internal.runtime.bridge.JspexListener;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns hooks into accesses. An instruction that is about to throw (a null reference, an index out
 * of bounds) accesses nothing. Subclasses decide what an access means.
 */
public abstract class GuestListener implements JspexListener, IntrinsicEffects {
  protected final Guest guest;
  private final IntrinsicCalls intrinsics;

  /** Executed, and not yet handed to the machine. */
  protected int instructions;

  private int applicationSite;

  /** Null where the code runs on its own thread. */
  private @Nullable Thread apparentThread;

  @SuppressWarnings("this-escape") // IntrinsicCalls only keeps the reference.
  protected GuestListener(Guest guest) {
    this.guest = guest;
    intrinsics = new IntrinsicCalls(this, guest);
  }

  /** Called first by every hook; throws if the guest code must not go on. */
  protected void poll() {}

  /** Called where only instructions are counted, and so on every loop and call. */
  protected void counted() {}

  /**
   * A load that is about to happen.
   *
   * @param offset within the synthetic object; the access crosses no 8-byte boundary there
   * @return what a primitive load will read
   */
  protected abstract long load(Object base, long realOffset, long offset, ValueType type, int site);

  protected abstract void store(
      Object base, long realOffset, long offset, ValueType type, int site);

  protected abstract void constructing(Object object, int site);

  /** Ends the construction of an object; null if {@link #constructing} never saw it. */
  protected abstract @Nullable Object constructed(Object object);

  /** Before an instruction that may initialise its class. */
  protected void initialise(Site.Member site) {}

  protected void initialiserEntered(Site site) {}

  protected void monitor() {}

  /** Before a volatile or atomic access. */
  protected void synchronise() {}

  /** Whether an intrinsic is to be described in vain once more, before it is described for good. */
  protected boolean rehearse(boolean first) {
    return false;
  }

  protected void caught(Throwable thrown) {}

  /** A call of one of the API's methods by which an iteration describes itself. */
  public void mark(int kind, Object target, int index, long number) {}

  /** An array load is about to throw; {@code offset} is where its element would be. */
  protected void outOfBounds(Object array, long offset) {}

  /** The running task, or null if the code is not in one. */
  public abstract @Nullable GuestTask task();

  public abstract void enqueue(GuestTask child);

  /** The application's latest call: the line to blame for what the JDK then does. */
  public final int applicationSite() {
    return applicationSite;
  }

  /** Starts a body, to which the thread that entered the region appears as the current one. */
  protected final void begin(int site, Thread regionThread) {
    instructions = 0;
    applicationSite = site;
    apparentThread = regionThread;
    intrinsics.reset();
  }

  @Override
  public final void execute(int count) {
    instructions += count;
  }

  @Override
  public final @Nullable Object hook(
      int hook, @Nullable Object object, int number, @Nullable Object value, int siteId) {
    if (hook == INITIALISER) {
      // Must not throw: the class would be unusable for good.
      initialiserEntered(guest.code.site(siteId));
      return null;
    }
    poll();
    if (hook == COUNT) {
      instructions += number;
      counted();
      return null;
    } else if (hook == MONITOR) {
      monitor();
      return null;
    } else if (hook == CAUGHT) {
      caught((Throwable) Objects.requireNonNull(object));
      return null;
    }
    Site site = guest.code.site(siteId);
    instructions += site.instructions;
    switch (hook) {
      case FIELD -> field(object, (Site.Field) site);
      case ELEMENT -> element(object, number, value, (Site.Array) site);
      case LINK -> link((Site.Member) site);
      case BARRIER -> barrierAt(site);
      case NEW_ARRAY -> willAllocate(Layouts.arraySize(((Site.Array) site).type, number));
      default -> {
        return object == null ? null : newObject(hook, object, site);
      }
    }
    return null;
  }

  @Override
  public final void intrinsic(
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      long i,
      long j,
      long k,
      long l,
      int siteId) {
    poll();
    Site.Described site = (Site.Described) guest.code.site(siteId);
    instructions += site.instructions;
    if (site.synchronises) {
      synchronise();
    }
    for (boolean first = true; rehearse(first); first = false) {
      intrinsics.describe(site, a, b, c, i, j, k, l);
    }
    beginIntrinsic();
    intrinsics.describe(site, a, b, c, i, j, k, l);
    endIntrinsic();
  }

  private void field(@Nullable Object instance, Site.Field site) {
    if (instance == null && !site.initialises) {
      return;
    }
    FieldSlot slot = guest.linker.isOpaque(site) ? null : site.slot;
    if (slot == null) {
      barrierAt(site);
      return;
    }
    Object base = instance;
    if (base == null) {
      initialise(site);
      base = slot.declaring();
    }
    if (slot.isVolatile()) {
      synchronise();
    }
    access(base, slot.realOffset(), slot.offset(), slot.type(), site.write, site.id());
  }

  private void element(@Nullable Object array, int index, @Nullable Object value, Site.Array site) {
    if (array == null
        || (value != null && !array.getClass().getComponentType().isInstance(value))) {
      return;
    } else if (index < 0 || index >= RawHeap.length(array)) {
      if (!site.write) {
        outOfBounds(array, Layouts.ARRAY_HEADER_BYTES + (long) index * site.type.bytes);
      }
      return;
    }
    ValueType type = site.type;
    long realOffset = RawHeap.firstElement(type) + (long) index * RawHeap.elementStride(type);
    long offset = Layouts.ARRAY_HEADER_BYTES + (long) index * type.bytes;
    access(array, realOffset, offset, type, site.write, site.id());
  }

  @Override
  public final long access(
      Object base, long realOffset, long offset, ValueType type, boolean write, int site) {
    if (write) {
      store(base, realOffset, offset, type, site);
      return 0;
    }
    return load(base, realOffset, offset, type, site);
  }

  private void link(Site.Member site) {
    noteApplicationCall(site);
    if (guest.linker.isOpaque(site)) {
      barrier();
    } else {
      initialise(site);
    }
    counted();
  }

  private void barrierAt(Site site) {
    noteApplicationCall(site);
    barrier();
  }

  private void noteApplicationCall(Site site) {
    if (site.owner.isApplication()) {
      applicationSite = site.id();
      applicationCalled();
    }
  }

  protected void applicationCalled() {}

  private Object newObject(int hook, Object object, Site site) {
    if (hook == CONSTRUCTING) {
      constructing(object, site.id());
      return object;
    }
    if (site instanceof Site.Nested) {
      return allocatedNested(object, site.id());
    }
    if (site instanceof Site.Described described) {
      if (described.intrinsic == Intrinsic.CURRENT_THREAD) {
        return apparentThread == null ? object : apparentThread;
      }
      return intrinsics.result(described, object);
    }
    Object known = site instanceof Site.Array ? null : constructed(object);
    if (known != null) {
      return known;
    }
    // Otherwise a call has returned an object that its callee's hooks have dealt with.
    return hook == CREATED ? allocated(object, site.id()) : object;
  }

  private Object allocatedNested(Object array, int site) {
    Object result = allocated(array, site);
    if (array instanceof Object[] rows) {
      for (Object row : rows) {
        if (row != null) {
          allocatedNested(row, site);
        }
      }
    }
    return result;
  }
}
