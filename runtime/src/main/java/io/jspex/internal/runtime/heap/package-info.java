/** Internal. The guest's objects: raw access, layout and synthetic addresses. */
@NullMarked
package io.jspex.internal.runtime.heap;

import org.jspecify.annotations.NullMarked;
