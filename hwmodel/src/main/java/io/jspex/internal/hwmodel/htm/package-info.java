/** Internal. Hardware transactional memory. */
@NullMarked
package io.jspex.internal.hwmodel.htm;

import org.jspecify.annotations.NullMarked;
