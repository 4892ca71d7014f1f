/** Internal. Runs speculative bodies: record-then-retire, and the lockstep oracle. */
@NullMarked
package io.jspex.internal.runtime.engine;

import org.jspecify.annotations.NullMarked;
