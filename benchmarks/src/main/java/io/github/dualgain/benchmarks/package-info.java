/** Measurements beside the peers. {@code benchmarks/run NAME} starts {@code NameBenchmark}. */
@NullMarked
package io.github.dualgain.benchmarks;

import org.jspecify.annotations.NullMarked;
