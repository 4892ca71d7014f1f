/** One processor that several hardware contexts share, and the models of its efficiency. */
@NullMarked
package io.jspex.internal.hwmodel.contexts;

import org.jspecify.annotations.NullMarked;
