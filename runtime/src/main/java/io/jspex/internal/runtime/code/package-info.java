/** Internal. What the rewriter has told the runtime about classes, methods and instructions. */
@NullMarked
package io.jspex.internal.runtime.code;

import org.jspecify.annotations.NullMarked;
