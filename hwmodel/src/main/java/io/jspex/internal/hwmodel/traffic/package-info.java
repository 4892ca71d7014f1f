/** A region's traffic to memory, and the rules that predict it for a strided kernel. */
@NullMarked
package io.jspex.internal.hwmodel.traffic;

import org.jspecify.annotations.NullMarked;
