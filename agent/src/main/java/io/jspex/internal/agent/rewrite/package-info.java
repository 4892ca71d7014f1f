/** Internal. Bytes in, bytes out: weaves the hooks into a class without loading any. */
@NullMarked
package io.jspex.internal.agent.rewrite;

import org.jspecify.annotations.NullMarked;
