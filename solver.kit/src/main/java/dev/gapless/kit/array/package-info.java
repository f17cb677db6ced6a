/** Arrays seen along their axes, for operators. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.array;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
