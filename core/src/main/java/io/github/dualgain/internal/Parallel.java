package io.github.dualgain.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Runs independent jobs on several threads, with results that do not depend on how many. */
public final class Parallel {
  private Parallel() {}

  /**
   * The results of jobs 0 … count − 1, in order. The calling thread works too, and waits only for
   * jobs that have begun, so calls may nest on any executor. The lowest job's failure is thrown.
   */
  public static <T> List<T> map(Executor executor, int count, IntFunction<T> job) {
    List<CompletableFuture<T>> results =
        Stream.generate(CompletableFuture<T>::new).limit(count).toList();
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              results.get(i).complete(job.apply(i));
            } catch (RuntimeException | Error failure) {
              next.set(count);
              results.get(i).completeExceptionally(failure);
            }
          }
        };
    for (int i = 1;
        i < Math.min(count, Math.max(2, Runtime.getRuntime().availableProcessors()));
        i++) {
      executor.execute(worker);
    }
    worker.run();
    try {
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
