/** Internal. Threads on cores, scheduled by simulated time. */
@NullMarked
package io.jspex.internal.hwmodel.threads;

import org.jspecify.annotations.NullMarked;
