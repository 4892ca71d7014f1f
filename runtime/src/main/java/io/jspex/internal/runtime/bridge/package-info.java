/**
 * Internal. What rewritten code calls. The build renames these classes into java.lang, which every
 * class loader and module can see, so they may use nothing but java.base.
 */
@NullMarked
package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.NullMarked;
