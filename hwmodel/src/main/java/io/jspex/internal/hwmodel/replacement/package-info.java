/** Internal. Replacement policies: one class each, and one line in Replacements. */
@NullMarked
package io.jspex.internal.hwmodel.replacement;

import org.jspecify.annotations.NullMarked;
