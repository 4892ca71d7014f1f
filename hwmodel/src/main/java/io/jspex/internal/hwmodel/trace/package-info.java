/** Internal. Trace files: recording a stream of references, and reading one back. */
@NullMarked
package io.jspex.internal.hwmodel.trace;

import org.jspecify.annotations.NullMarked;
