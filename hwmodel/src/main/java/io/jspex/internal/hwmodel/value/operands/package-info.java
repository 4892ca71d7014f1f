/** The operand prefetch cache. */
@NullMarked
package io.jspex.internal.hwmodel.value.operands;

import org.jspecify.annotations.NullMarked;
