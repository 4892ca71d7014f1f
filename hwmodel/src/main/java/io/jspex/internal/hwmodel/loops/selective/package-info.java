/** Speculation from a launch point that a profile and a cost model choose. */
@NullMarked
package io.jspex.internal.hwmodel.loops.selective;

import org.jspecify.annotations.NullMarked;
