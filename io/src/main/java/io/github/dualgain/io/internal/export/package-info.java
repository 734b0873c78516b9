/** Files for other programs: C headers, MATLAB files and tables. Not public API. */
@NullMarked
package io.github.dualgain.io.internal.export;

import org.jspecify.annotations.NullMarked;
