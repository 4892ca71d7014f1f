/** Internal. Hardware as deterministic state machines that are fed by op streams. */
@NullMarked
package io.jspex.internal.hwmodel;

import org.jspecify.annotations.NullMarked;
