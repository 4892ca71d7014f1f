/** Internal. What every machine shares, and the machine without speculation. */
@NullMarked
package io.jspex.internal.hwmodel.machine;

import org.jspecify.annotations.NullMarked;
