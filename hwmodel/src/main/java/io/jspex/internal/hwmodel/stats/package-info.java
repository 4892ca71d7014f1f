/** Internal. Counters, and their attribution to source lines. */
@NullMarked
package io.jspex.internal.hwmodel.stats;

import org.jspecify.annotations.NullMarked;
