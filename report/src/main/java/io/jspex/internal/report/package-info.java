/** Internal. Turns results into pages, comparisons and other tools' formats. */
@NullMarked
package io.jspex.internal.report;

import org.jspecify.annotations.NullMarked;
