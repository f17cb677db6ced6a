/** Base classes and algorithms that proximal functions share. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.prox;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
