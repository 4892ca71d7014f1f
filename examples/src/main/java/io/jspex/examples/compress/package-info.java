/** Compresses bytes and expands them again, as compress and gzip do. */
@NullMarked
package io.jspex.examples.compress;

import org.jspecify.annotations.NullMarked;
