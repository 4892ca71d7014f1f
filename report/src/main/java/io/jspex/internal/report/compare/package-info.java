/** Internal. Runs side by side. */
@NullMarked
package io.jspex.internal.report.compare;

import org.jspecify.annotations.NullMarked;
