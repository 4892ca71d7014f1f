/** What machines share on which each iteration starts the next, round a ring of cores. */
@NullMarked
package io.jspex.internal.hwmodel.loops.ring;

import org.jspecify.annotations.NullMarked;
