/** Internal. Implicit transactions: threads cut into chunks by checkpoints. */
@NullMarked
package io.jspex.internal.hwmodel.chunks;

import org.jspecify.annotations.NullMarked;
