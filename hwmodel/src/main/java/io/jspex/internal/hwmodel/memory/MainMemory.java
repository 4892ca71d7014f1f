package io.jspex.internal.hwmodel.memory;

import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Memory of a fixed latency and unlimited bandwidth, behind controllers at the mesh's edge. */
final class MainMemory implements Backing {
  private final int latency;
  private final int lineShift;
  private final @Nullable Mesh mesh;

  /** Without a mesh, as on a bus, the way to memory adds nothing. */
  MainMemory(Settings settings, int lineSize, @Nullable Mesh mesh) {
    this.mesh = mesh;
    latency = settings.flag("zero_latency") ? 0 : settings.integer("memory.latency");
    lineShift = Integer.numberOfTrailingZeros(lineSize);
  }

  @Override
  public int request(Cache from, Request request, long address, int size, AccessKind kind) {
    int trip = 0;
    if (mesh != null) {
      int home = mesh.homeOf(address >>> lineShift);
      int controller = mesh.controllerOf(address >>> lineShift);
      trip =
          request.carriesData()
              ? mesh.send(home, controller, Mesh.CONTROL_BYTES + size, Traffic.MEMORY)
              : mesh.roundTrip(home, controller, Mesh.CONTROL_BYTES + size, Traffic.MEMORY);
    }
    if (!request.carriesData()) {
      from.granted = CacheArray.WRITABLE;
    }
    return latency + trip;
  }

  @Override
  public int upgrade(Cache from, long address) {
    from.granted = CacheArray.WRITABLE;
    return 0;
  }

  @Override
  public void evicted(Cache from, long address, int flags) {
    if ((flags & CacheArray.DIRTY) != 0) {
      from.writeBack(this, address, flags);
    }
  }

  @Override
  public void dropped(long address) {}
}
