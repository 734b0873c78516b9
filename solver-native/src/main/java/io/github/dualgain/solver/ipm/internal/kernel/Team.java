package io.github.dualgain.solver.ipm.internal.kernel;

import io.github.dualgain.solver.SolverOptions;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The solving thread, and whichever of the caller's threads are free to help. It starts no thread
 * of its own and never waits for a helper to arrive, so a busy executor only leaves it alone.
 */
public final class Team {
  /** A team with no helpers. */
  public static final Team ALONE = new Team(Runnable::run, 0);

  private static final int GIVEN_UP = Integer.MAX_VALUE;
  private static final int SPINS_BEFORE_YIELD = 2_000;

  /** How long a helper waits for more work. Waking it again would take about as long. */
  private static final long LINGER_NANOS = 300_000;

  /** Numbered jobs, which are taken in order. */
  private static final class Round {
    final int count;
    final IntConsumer job;
    final AtomicInteger taken = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Round(int count, IntConsumer job) {
      this.count = count;
      this.job = job;
    }

    void work() {
      for (int k = taken.getAndIncrement(); k < count; k = taken.getAndIncrement()) {
        try {
          job.accept(k);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        done.incrementAndGet();
      }
    }
  }

  /** One step of a job that builds on all earlier ones. */
  public interface Stage {
    /** Applies an earlier job's result or, given its own number, ends the job. False gives up. */
    boolean apply(int job, int earlier);
  }

  private final Executor executor;
  private volatile int helpers;
  private final Thread leader = Thread.currentThread();

  /** The helpers that were asked for, and have not left. */
  private final AtomicInteger called = new AtomicInteger();

  /** The rounds under way. A job may start one of its own. */
  private final Deque<Round> open = new ConcurrentLinkedDeque<>();

  /** A team that the calling thread leads, with up to so many helpers from the executor. */
  public Team(Executor executor, int helpers) {
    this.executor = executor;
    this.helpers = helpers;
  }

  /** The calling thread, and a helper for each other core if the options have an executor. */
  public static Team of(SolverOptions options) {
    Executor executor = options.executor().orElse(null);
    return executor == null
        ? ALONE
        : new Team(executor, Runtime.getRuntime().availableProcessors() - 1);
  }

  /** The most threads that can work at once. */
  public int size() {
    return helpers + 1;
  }

  public boolean hasHelpers() {
    return helpers > 0;
  }

  /**
   * Runs jobs that each apply all earlier ones in order, as those end. So the arithmetic does not
   * depend on who does it. Returns false if one gave up.
   */
  public boolean inOrder(int count, Stage stage) {
    AtomicInteger ended = new AtomicInteger();
    run(
        count,
        job -> {
          int reached = GIVEN_UP;
          try {
            reached = follow(job, stage, ended) ? job + 1 : GIVEN_UP;
          } finally {
            ended.accumulateAndGet(reached, Math::max);
          }
        });
    return ended.get() != GIVEN_UP;
  }

  private static boolean follow(int job, Stage stage, AtomicInteger ended) {
    for (int earlier = 0; earlier <= job; earlier++) {
      for (int spins = 0; earlier < job && ended.get() <= earlier; spins++) {
        pause(spins);
      }
      if (ended.get() == GIVEN_UP || !stage.apply(job, earlier)) {
        return false;
      }
    }
    return true;
  }

  /** Runs the jobs 0 … count − 1, and begins them in order. */
  public void run(int count, IntConsumer job) {
    if (!hasHelpers() || count < 2) {
      for (int k = 0; k < count; k++) {
        job.accept(k);
      }
      return;
    }
    Round round = new Round(count, job);
    open.push(round);
    for (int k = called.get(); k < Math.min(helpers, count - 1); k++) {
      call();
    }
    round.work();
    open.remove(round);
    for (int spins = 0; round.done.get() < count; spins++) {
      spins = workOnAny() ? 0 : spins;
      pause(spins);
    }
    Throwable failure = round.failure;
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void call() {
    called.incrementAndGet();
    try {
      executor.execute(this::help);
    } catch (RejectedExecutionException busy) {
      called.decrementAndGet();
    }
  }

  private void help() {
    if (Thread.currentThread().equals(leader)) {
      // An executor that runs its tasks in place has no thread to spare, now or later.
      helpers = 0;
      return;
    }
    for (long idleSince = System.nanoTime(); System.nanoTime() - idleSince < LINGER_NANOS; ) {
      if (workOnAny()) {
        idleSince = System.nanoTime();
      } else {
        Thread.onSpinWait();
      }
    }
    called.decrementAndGet();
  }

  private boolean workOnAny() {
    for (Round round : open) {
      if (round.taken.get() < round.count) {
        round.work();
        return true;
      }
    }
    return false;
  }

  /** One turn of a short wait for another thread, after so many turns. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it, when cores are scarce.
  private static void pause(int spins) {
    if (spins >= 0 && spins < SPINS_BEFORE_YIELD) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
