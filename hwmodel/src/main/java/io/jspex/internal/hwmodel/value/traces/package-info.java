/** Trace-level speculation: a thread that skips traces, and one that verifies it. */
@NullMarked
package io.jspex.internal.hwmodel.value.traces;

import org.jspecify.annotations.NullMarked;
