package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.settings.Settings;

/** A body that does or allocates more than this runs irrevocably. */
record RecordingLimits(int maxOps, long maxAllocation) {
  static RecordingLimits of(Settings settings) {
    return new RecordingLimits(
        settings.integer("recording.max_ops"), settings.bytes("recording.max_allocation"));
  }
}
