/** Value predictors, and what the machines that follow a program's values have in common. */
@NullMarked
package io.jspex.internal.hwmodel.value;

import org.jspecify.annotations.NullMarked;
