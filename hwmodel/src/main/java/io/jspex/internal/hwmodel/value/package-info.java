/** Predictors of the next values in a sequence, for any machine. */
@NullMarked
package io.jspex.internal.hwmodel.value;

import org.jspecify.annotations.NullMarked;
