/** Internal. Simulated time. */
@NullMarked
package io.jspex.internal.hwmodel.time;

import org.jspecify.annotations.NullMarked;
