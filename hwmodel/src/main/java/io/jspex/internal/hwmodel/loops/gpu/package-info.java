/** Three ways to run loops on a GPU, and the timing model that they share. */
@NullMarked
package io.jspex.internal.hwmodel.loops.gpu;

import org.jspecify.annotations.NullMarked;
