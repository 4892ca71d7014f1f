/** Internal. Read and write sets, for any speculation scheme. */
@NullMarked
package io.jspex.internal.hwmodel.conflict;

import org.jspecify.annotations.NullMarked;
