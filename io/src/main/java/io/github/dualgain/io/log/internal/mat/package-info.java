/** MATLAB files. */
@NullMarked
package io.github.dualgain.io.log.internal.mat;

import org.jspecify.annotations.NullMarked;
