/** Internal, not an API: what a run reports, on disk and on standard error. */
@NullMarked
package io.jspex.internal.hwmodel.result;

import org.jspecify.annotations.NullMarked;
