/** Internal. What speculative machines share; observe has the machine without speculation. */
@NullMarked
package io.jspex.internal.hwmodel.machine;

import org.jspecify.annotations.NullMarked;
