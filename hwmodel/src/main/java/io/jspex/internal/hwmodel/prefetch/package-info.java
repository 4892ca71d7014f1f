/** Internal. Prefetchers: one class each, and one line in Prefetchers. */
@NullMarked
package io.jspex.internal.hwmodel.prefetch;

import org.jspecify.annotations.NullMarked;
