/** Machines that speculate on the iterations of loops, and the parts that they share. */
@NullMarked
package io.jspex.internal.hwmodel.loops;

import org.jspecify.annotations.NullMarked;
