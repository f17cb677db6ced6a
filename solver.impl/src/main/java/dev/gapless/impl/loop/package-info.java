/** One solve: the choice of method, the loop, restarts and the trace. */
@NullMarked
package dev.gapless.impl.loop;

import org.jspecify.annotations.NullMarked;
