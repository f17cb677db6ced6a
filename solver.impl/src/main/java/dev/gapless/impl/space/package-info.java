/** A problem laid out in blocks, and the fused passes that carry out vector arithmetic on them. */
@NullMarked
package dev.gapless.impl.space;

import org.jspecify.annotations.NullMarked;
