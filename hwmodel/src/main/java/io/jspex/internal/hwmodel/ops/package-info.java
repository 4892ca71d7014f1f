/** Internal. The op streams that feed a machine. */
@NullMarked
package io.jspex.internal.hwmodel.ops;

import org.jspecify.annotations.NullMarked;
