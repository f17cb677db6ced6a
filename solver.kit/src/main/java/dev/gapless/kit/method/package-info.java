/** The steps that several methods have in common. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.method;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
