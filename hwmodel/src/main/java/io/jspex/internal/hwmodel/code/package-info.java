/** Internal. The static shape of a program's bytecode, and how often each part of it ran. */
@NullMarked
package io.jspex.internal.hwmodel.code;

import org.jspecify.annotations.NullMarked;
