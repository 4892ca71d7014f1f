/**
 * The circuits of an STTRAM cache, and the rules that choose its retention time and prefetch
 * distance.
 */
@NullMarked
package io.jspex.internal.hwmodel.retention;

import org.jspecify.annotations.NullMarked;
