package io.jspex.examples.intruder;

import io.jspex.examples.maps.LongMap;
import io.jspex.examples.maps.MapKind;
import java.util.Queue;

/** Holds each flow's packets until all have arrived. Callers make each operation atomic. */
final class Reassembler {
  private static final class Fragments {
    final Packet[] packets;
    int arrived;
    int bytes;

    Fragments(int count) {
      packets = new Packet[count];
    }

    byte[] join() {
      byte[] payload = new byte[bytes];
      int filled = 0;
      for (Packet packet : packets) {
        System.arraycopy(packet.data, 0, payload, filled, packet.data.length);
        filled += packet.data.length;
      }
      return payload;
    }
  }

  private final LongMap<Fragments> unfinished;

  Reassembler(MapKind kind, int flows) {
    unfinished = kind.newMap(flows);
  }

  /** Adds the packet's flow to {@code finished} if this was its last missing packet. */
  void accept(Packet packet, Queue<Flow> finished) {
    if (packet.fragments == 1) {
      finished.add(new Flow(packet.flow, packet.data));
      return;
    }
    Fragments fragments = unfinished.get(packet.flow);
    if (fragments == null) {
      fragments = new Fragments(packet.fragments);
      unfinished.add(packet.flow, fragments);
    }
    fragments.packets[packet.index] = packet;
    fragments.bytes += packet.data.length;
    if (++fragments.arrived == packet.fragments) {
      unfinished.remove(packet.flow);
      finished.add(new Flow(packet.flow, fragments.join()));
    }
  }

  int countUnfinished() {
    return unfinished.countEntries();
  }
}
