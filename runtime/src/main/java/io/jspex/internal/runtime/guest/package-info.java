/** Internal. Turns hooks into loads, stores and allocations. */
@NullMarked
package io.jspex.internal.runtime.guest;

import org.jspecify.annotations.NullMarked;
