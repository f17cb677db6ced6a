/** Scaling and whitening: the inner products in which methods work. */
@NullMarked
package dev.gapless.impl.metric;

import org.jspecify.annotations.NullMarked;
