/**
 * The inequalities and sets of Venkatasubramanian, Köhler, Berberich and Allgöwer, "Robust Dual
 * Control based on Gain Scheduling" (arXiv 2004.04563), under the paper's names.
 */
@NullMarked
package io.github.dualgain.paper;

import org.jspecify.annotations.NullMarked;
