package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.stats.Timeline;
import io.jspex.internal.hwmodel.time.EventQueue;
import io.jspex.internal.hwmodel.time.Occupancy;

/** The slots held in one kind of queue: their mean over all tiles, and each tile's timeline. */
final class QueueSizes {
  private final EventQueue clock;
  private final Occupancy allTiles;
  private final Timeline.Queue byTile;

  QueueSizes(Chip chip, String name) {
    clock = chip.clock;
    allTiles = new Occupancy(clock);
    byTile = chip.timeline.queue(name, chip.topology.tiles());
    chip.counters.derive(name.concat(".mean_occupancy"), allTiles::mean);
  }

  void change(int tile, int difference) {
    allTiles.change(difference);
    byTile.change(tile, clock.now(), difference);
  }
}
