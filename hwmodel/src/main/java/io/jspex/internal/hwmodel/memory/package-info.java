/** Internal. Caches, coherence, the network and the address space. */
@NullMarked
package io.jspex.internal.hwmodel.memory;

import org.jspecify.annotations.NullMarked;
