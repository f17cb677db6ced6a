/** Numerical kernels and threads, shared by the engine and every plug-in. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.compute;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
