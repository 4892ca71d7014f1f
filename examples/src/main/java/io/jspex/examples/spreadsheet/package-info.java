/** Recalculates a spreadsheet as its cells are edited, in the manner of SPEC's sc. */
@NullMarked
package io.jspex.examples.spreadsheet;

import org.jspecify.annotations.NullMarked;
