package io.jspex.internal.hwmodel.settings;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change to a machine, which watches the same run as the machine does.
 *
 * @param changes by key, as they were written
 * @param settings null if a variant of a built-in set does not suit the machine
 * @param misfit why not; otherwise empty
 */
public record Variant(
    String name, Map<String, String> changes, @Nullable Settings settings, String misfit) {}
