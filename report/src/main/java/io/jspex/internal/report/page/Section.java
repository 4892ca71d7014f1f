package io.jspex.internal.report.page;

import java.util.ArrayList;
import java.util.List;

/** A heading and what is under it. Links name it by its id. */
public record Section(String id, String title, List<Block> blocks) {
  public Section(String id, String title) {
    this(id, title, new ArrayList<>());
  }

  public Section add(Block block) {
    if (!block.isEmpty()) {
      blocks.add(block);
    }
    return this;
  }
}
