/** Maps that leave synchronisation to their callers, and differ in what conflicts. */
@NullMarked
package io.jspex.examples.maps;

import org.jspecify.annotations.NullMarked;
