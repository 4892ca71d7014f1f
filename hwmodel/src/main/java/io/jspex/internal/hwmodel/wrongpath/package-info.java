/** Internal. What a core does with the instructions that follow a mispredicted branch. */
@NullMarked
package io.jspex.internal.hwmodel.wrongpath;

import org.jspecify.annotations.NullMarked;
