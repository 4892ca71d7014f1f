/** The superthreaded ring, and its wrong threads. */
@NullMarked
package io.jspex.internal.hwmodel.loops.superthreaded;

import org.jspecify.annotations.NullMarked;
