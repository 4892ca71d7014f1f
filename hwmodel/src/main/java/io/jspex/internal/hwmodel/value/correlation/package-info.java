/** Address correlation: misses served from resident words of the same value. */
@NullMarked
package io.jspex.internal.hwmodel.value.correlation;

import org.jspecify.annotations.NullMarked;
