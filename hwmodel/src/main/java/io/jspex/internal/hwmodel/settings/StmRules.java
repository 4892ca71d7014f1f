package io.jspex.internal.hwmodel.settings;

import static io.jspex.internal.hwmodel.settings.CacheRules.require;

import io.jspex.internal.hwmodel.settings.MachineRules.Violation;
import java.util.List;

/** What the software transactional memory for loops needs of its settings. */
final class StmRules {
  private StmRules() {}

  static void check(Settings settings) throws Violation {
    for (String key : List.of("stm.locks", "stm.lock_bytes")) {
      require(Integer.bitCount(settings.integer(key)) == 1, key + " must be a power of two", key);
    }
    require(
        settings.choice("stm.retry").equals("after-commit")
            || !settings.choice("stm.system").equals("ordered")
            || settings.choice("stm.pending_write").equals("abort"),
        "stm.retry = at-once needs stm.pending_write = abort, or stm.system = plain",
        "stm.retry",
        "stm.pending_write");
  }
}
