package io.jspex.internal.hwmodel.swarm;

/** Tiles whose tasks share one order of timestamps, and commit through one arbiter. */
final class Realm {
  final int id;
  final Tile[] tiles;
  final int cores;

  /** The tile at the root of its arbiter tree. */
  final int root;

  final Arbiter arbiter;

  /** Undone, and waiting in memory to be the earliest. */
  final TaskHeap irrevocableTasks = new TaskHeap();

  @SuppressWarnings("this-escape") // The arbiter and the tiles only keep the reference.
  Realm(SwarmMachine machine, int id, Tile[] tiles) {
    this.id = id;
    this.tiles = tiles;
    root =
        tiles.length == machine.tiles.length
            ? machine.chip.mesh.centre()
            : tiles[tiles.length / 2].id;
    arbiter = new Arbiter(machine, this);
    int total = 0;
    for (Tile tile : tiles) {
      tile.realm = this;
      total += tile.cores.length;
    }
    cores = total;
  }

  int firstCore() {
    return tiles[0].cores[0].id;
  }
}
