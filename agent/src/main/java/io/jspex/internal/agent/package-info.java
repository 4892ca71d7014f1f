/** Internal. Start-up, and the JVM's side of rewriting. */
@NullMarked
package io.jspex.internal.agent;

import org.jspecify.annotations.NullMarked;
