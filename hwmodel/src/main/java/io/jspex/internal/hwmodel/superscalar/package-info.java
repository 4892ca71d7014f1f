/** Four superscalar front ends, simulated beside the formulas for their fetch rates. */
@NullMarked
package io.jspex.internal.hwmodel.superscalar;

import org.jspecify.annotations.NullMarked;
