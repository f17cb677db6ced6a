/** Dense Gram matrices and Cholesky factors on the solver's kernels and threads. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.linear;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
