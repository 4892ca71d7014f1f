/** Software transactional memory for ordered loops, and its two rivals. */
@NullMarked
package io.jspex.internal.hwmodel.loops.stm;

import org.jspecify.annotations.NullMarked;
