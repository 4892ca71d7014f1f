/** Internal, not an API: the {@code jspex} command. */
@NullMarked
package io.jspex.internal.cli;

import org.jspecify.annotations.NullMarked;
