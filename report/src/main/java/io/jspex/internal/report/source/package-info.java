/** Internal. Finds the source text of a site. */
@NullMarked
package io.jspex.internal.report.source;

import org.jspecify.annotations.NullMarked;
