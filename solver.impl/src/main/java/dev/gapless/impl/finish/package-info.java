/**
 * Finishing steps: from a nearly optimal point to the optimum, on the few entries still in doubt.
 */
@NullMarked
package dev.gapless.impl.finish;

import org.jspecify.annotations.NullMarked;
