/** Internal. Ordered speculation as Swarm does it; SwarmMachine is the way in. */
@NullMarked
package io.jspex.internal.hwmodel.swarm;

import org.jspecify.annotations.NullMarked;
