/** The interfaces for prefetchers, replacement policies and branch predictors of your own. */
@NullMarked
package io.jspex.parts;

import org.jspecify.annotations.NullMarked;
