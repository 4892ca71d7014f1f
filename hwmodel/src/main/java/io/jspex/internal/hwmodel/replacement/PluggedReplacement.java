package io.jspex.internal.hwmodel.replacement;

import io.jspex.internal.hwmodel.settings.Plugins;
import io.jspex.internal.hwmodel.settings.UsageException;

import io.jspex.parts.ReplacementPolicy;

/** A user's own policy. */
final class PluggedReplacement implements Replacement {
  private final ReplacementPolicy part;
  private final int ways;

  PluggedReplacement(ReplacementPolicy part, int ways) {
    this.part = part;
    this.ways = ways;
  }

  @Override
  public void hit(int slot) {
    try {
      part.hit(slot / ways, slot % ways);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
  }

  @Override
  public void filled(int slot) {
    try {
      part.filled(slot / ways, slot % ways);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
  }

  @Override
  public int victim(int firstSlotOfSet) {
    int way;
    try {
      way = part.victim(firstSlotOfSet / ways);
    } catch (RuntimeException e) {
      throw Plugins.failure(part.name(), e);
    }
    if (way < 0 || way >= ways) {
      throw new UsageException("the plug-in " + part.name() + " chose way " + way + " of " + ways);
    }
    return firstSlotOfSet + way;
  }
}
