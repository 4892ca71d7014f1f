/** Internal, not an API: machine settings, their presets, and the agent's options. */
@NullMarked
package io.jspex.internal.hwmodel.settings;

import org.jspecify.annotations.NullMarked;
