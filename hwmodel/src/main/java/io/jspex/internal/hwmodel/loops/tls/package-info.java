/** Thread-level speculation, the baseline of the machines for loops. */
@NullMarked
package io.jspex.internal.hwmodel.loops.tls;

import org.jspecify.annotations.NullMarked;
