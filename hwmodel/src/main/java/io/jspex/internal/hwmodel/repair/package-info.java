/** Internal. RetCon's buffers, symbolic registers and predictor. */
@NullMarked
package io.jspex.internal.hwmodel.repair;

import org.jspecify.annotations.NullMarked;
