package io.jspex.internal.runtime.observe;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.ObjectIntIdentityHashMap;
import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.memory.ArrayAlignment;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeSpace;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;
import io.jspex.internal.runtime.heap.Placement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives symbols and addresses to the guest's code and objects, as the model thread meets them. */
final class Names {

  final Guest guest;
  final AddressSpace space;
  final CodeSpace code;

  private final Symbols symbols;
  private final int firstChunkForOld;
  private final @Nullable ArrayAlignment alignment;

  private final ClassValue<Integer> arrayTypes =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return symbols.intern(new Symbols.Field(type.getTypeName()));
        }
      };
  private final ObjectIntIdentityHashMap<FieldSlot> fields = new ObjectIntIdentityHashMap<>();

  /**
   * After an attach most objects are old. Laid side by side, those that different threads use would
   * seem to share lines, so each core has a second chunk for the ones that it is first to touch.
   *
   * @param firstChunkForOld the first of those chunks, or 0 to lay old objects side by side
   */
  Names(Guest guest, AddressSpace space, Symbols symbols, int firstChunkForOld, Settings settings) {
    alignment = ArrayAlignment.of(settings, space);
    this.firstChunkForOld = firstChunkForOld;
    this.guest = guest;
    this.space = space;
    code = new CodeSpace(space);
    this.symbols = symbols;
  }

  int line(ClassRecord owner, String method, int line) {
    return symbols.intern(new Symbols.Line(owner.javaName(), method, owner.sourceFile(), line));
  }

  int region(String name) {
    return symbols.intern(new Symbols.Region(name));
  }

  int branchLabel(Run run) {
    return symbols.intern(new Symbols.Branch(run.code.branchName(run.first + run.count - 1)));
  }

  /** Finds a probe's field from its first subject, without loading any class. */
  @Nullable FieldSlot findField(Probe probe, Object subject) {
    Class<?> named = subject.getClass();
    if (probe.kind == Probe.STATIC_FIELD) {
      named = (Class<?>) subject;
    } else {
      while (named != null && !ClassRecord.isNamed(named, probe.className)) {
        named = named.getSuperclass();
      }
    }
    return named == null ? null : guest.layouts.find(named, probe.fieldName, probe.fieldDescriptor);
  }

  int field(FieldSlot slot) {
    int symbol = fields.get(slot);
    if (symbol == Symbols.NONE) {
      symbol = symbols.intern(new Symbols.Field(slot.qualifiedName()));
      fields.put(slot, symbol);
    }
    return symbol;
  }

  /** The address of a new object. */
  long allocate(Object object, int chunk, long bytes) {
    return alignment != null && object.getClass().isArray()
        ? alignment.place(Layouts.ARRAY_HEADER_BYTES, bytes - Layouts.ARRAY_HEADER_BYTES)
        : space.allocate(chunk, bytes);
  }

  /** Places an object whose allocation was not seen. */
  Placement placeOld(Object object, int core) {
    boolean aligned = alignment != null && object.getClass().isArray();
    Placement placement =
        (firstChunkForOld == 0 && !aligned) || object instanceof Class
            ? guest.addresses.placementOf(object)
            : guest.addresses.add(
                object, allocate(object, firstChunkForOld + core, guest.layouts.sizeOf(object)));
    if (object.getClass().isArray()) {
      placement.name = arrayTypes.get(object.getClass());
    }
    return placement;
  }

  int offHeap() {
    return symbols.intern(new Symbols.Field("off-heap memory"));
  }

  boolean isInstanceMadeBy(Object object, Probe allocation) {
    Class<?> type = object.getClass();
    if (allocation.allocatedClass == null && ClassRecord.isNamed(type, allocation.className)) {
      allocation.allocatedClass = type;
    }
    return allocation.allocatedClass == type;
  }

  /** Sets a probe's origin and array name, for an object of a type that is charged to a line. */
  void nameOrigin(Probe probe, Class<?> type, int line) {
    if (probe.originClass == type && probe.originLine == line) {
      return;
    }
    Probe.Origins origins = probe.origins;
    while (origins != null && origins.type() != type) {
      origins = origins.others();
    }
    if (origins == null) {
      origins = new Probe.Origins(type, new IntLongHashMap(), probe.origins);
      probe.origins = origins;
    }
    if (probe.originClass != type) {
      probe.originClass = type;
      probe.bytes = type.isArray() ? 0 : guest.layouts.of(type).instanceSize();
    }
    long known = origins.byLine().get(line);
    if (known == 0) {
      Symbols.Line source = (Symbols.Line) Objects.requireNonNull(symbols.get(line));
      int origin = symbols.intern(new Symbols.Allocation(type.getTypeName(), source));
      int name =
          type.isArray()
              ? symbols.intern(new Symbols.Field(type.getTypeName() + " from " + source.brief()))
              : Symbols.NONE;
      known = (long) name << Integer.SIZE | origin;
      origins.byLine().put(line, known);
    }
    probe.origin = (int) known;
    probe.arrayName = (int) (known >>> Integer.SIZE);
    probe.originLine = line;
  }
}
