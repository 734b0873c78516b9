/**
 * Problem files, plans, controllers, experiment logs and exports. A file that cannot be read or
 * written is a {@link io.github.dualgain.BadInputException} that names it.
 */
@NullMarked
package io.github.dualgain.io;

import org.jspecify.annotations.NullMarked;
