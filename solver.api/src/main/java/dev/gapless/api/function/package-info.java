/** Convex functions with a proximal operator. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.function;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
