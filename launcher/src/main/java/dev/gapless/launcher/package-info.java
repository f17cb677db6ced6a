/** The entry points, and what the command line needs from its host. */
@NullMarked
package dev.gapless.launcher;

import org.jspecify.annotations.NullMarked;
