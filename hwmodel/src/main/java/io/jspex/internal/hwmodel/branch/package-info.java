/** Internal. Branch predictors: one class each, and one line in BranchPredictors. */
@NullMarked
package io.jspex.internal.hwmodel.branch;

import org.jspecify.annotations.NullMarked;
