package io.jspex.internal.hwmodel.memory;

import static io.jspex.internal.hwmodel.memory.Mesh.CONTROL_BYTES;

import io.jspex.internal.hwmodel.memory.Mesh.Traffic;
import io.jspex.internal.hwmodel.stats.Counter;

/** What coherence transactions cost. The states that they lead to are the same on either kind. */
interface Interconnect {
  /** From a tile to the point where requests are ordered, and back. */
  int request(int tile, long line, int requestData, int replyData);

  /** Finding out who has the line, when no access to the shared cache does that on the side. */
  int lookUp();

  /** From that point to a tile that has the line, and back. */
  int probe(int tile, long line, int replyData);

  /** A tile says that it has evicted a line. */
  void notifyEviction(int tile, long line, int data);

  /** Whether a line's home is this tile. On a bus it is nobody's. */
  default boolean isHome(int tile, long line) {
    return false;
  }

  /** Each line has a home tile, which forwards requests only to the tiles that have it. */
  record Directory(Mesh mesh, int lookUp) implements Interconnect {
    @Override
    public int request(int tile, long line, int requestData, int replyData) {
      int home = mesh.homeOf(line);
      return mesh.send(tile, home, CONTROL_BYTES + requestData, Traffic.MEMORY)
          + mesh.send(home, tile, CONTROL_BYTES + replyData, Traffic.MEMORY);
    }

    @Override
    public int probe(int tile, long line, int replyData) {
      return mesh.roundTrip(mesh.homeOf(line), tile, CONTROL_BYTES + replyData, Traffic.MEMORY);
    }

    @Override
    public void notifyEviction(int tile, long line, int data) {
      mesh.send(tile, mesh.homeOf(line), CONTROL_BYTES + data, Traffic.MEMORY);
    }

    @Override
    public boolean isHome(int tile, long line) {
      return mesh.homeOf(line) == tile;
    }
  }

  /** Every request is broadcast, and every other tile looks its line up. The bus is never busy. */
  record Bus(int latency, int otherTiles, Counter transactions, Counter snoops, Counter bytes)
      implements Interconnect {
    @Override
    public int request(int tile, long line, int requestData, int replyData) {
      transactions.increment();
      snoops.add(otherTiles);
      bytes.add(CONTROL_BYTES + requestData + replyData);
      return latency;
    }

    @Override
    public int lookUp() {
      return 0;
    }

    @Override
    public int probe(int tile, long line, int replyData) {
      return 0;
    }

    @Override
    public void notifyEviction(int tile, long line, int data) {
      if (data > 0) {
        transactions.increment();
        bytes.add(CONTROL_BYTES + data);
      }
    }
  }
}
