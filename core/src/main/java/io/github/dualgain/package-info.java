/** What every part of DualGain shares: the matrix, the three kinds of failure, and progress. */
@NullMarked
package io.github.dualgain;

import org.jspecify.annotations.NullMarked;
