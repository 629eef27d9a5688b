package dev.bytegrad.internal.sweep.memory;

import static dev.bytegrad.core.findings.Messages.size;

import dev.bytegrad.core.graph.Graph;
import dev.bytegrad.internal.refusal.Refusals;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs the sweeps of one graph, each with its own memory, and refuses those that lack it. */
public final class SweepRunner {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** What a graph and its sweep may fill whatever the limit says. A collector needs the rest. */
  private static final long USABLE_HEAP = HEAP / 5 * 4;

  private final long limit;
  private final long heapRoom;

  /** For sweeps that may each hold {@code limit} bytes beside the graph. */
  public SweepRunner(Graph graph, long limit) {
    this.limit = limit;
    heapRoom = USABLE_HEAP - graph.bytes();
  }

  /** Makes a copy of a result for the caller, or refuses. */
  public static <T> T copy(Supplier<T> copier) {
    try {
      return copier.get();
    } catch (OutOfMemoryError e) {
      throw heapIsFull(SweepKind.COPY, e);
    }
  }

  /** The sweep's result, or a refusal. */
  public <T> T run(SweepKind kind, Function<SweepMemory, T> sweep) {
    SweepAccount account = new SweepAccount(limit, heapRoom);
    try {
      return sweep.apply(new SweepMemory(account));
    } catch (MemoryShortage e) {
      throw refusal(kind, e);
    } catch (OutOfMemoryError e) {
      // No estimate can know how much of the heap the program itself needs.
      throw heapIsFull(kind, e);
    } finally {
      account.close();
    }
  }

  private RuntimeException refusal(SweepKind kind, MemoryShortage shortage) {
    String needs = kind.subject + " needs at least " + sizeRoundedUp(shortage.needed);
    String wayOut = kind.advice + ", or raise the agent's memory option and -Xmx.";
    return Refusals.of(
        switch (shortage.obstacle) {
          case OWN_LIMIT ->
              "%s, and would pass the memory limit of %s. %s".formatted(needs, size(limit), wayOut);
          case HEAP ->
              "%s, for which a heap of %s has no room beside recordings and other sweeps. %s"
                  .formatted(needs, size(HEAP), wayOut);
          case ARRAY_LENGTH ->
              "%s needs more entries than an array can hold. %s."
                  .formatted(kind.subject, kind.advice);
        });
  }

  private static RuntimeException heapIsFull(SweepKind kind, OutOfMemoryError cause) {
    return Refusals.of(
        kind.subject
            + " found no room in a heap of "
            + size(HEAP)
            + " beside the program's own data. "
            + kind.advice
            + ", or raise -Xmx.",
        cause);
  }

  /** A need that is just over the limit must not read as equal to it. */
  private static String sizeRoundedUp(long bytes) {
    return size(bytes + (bytes < 10 << 20 ? 1 << 10 : 1 << 20) - 1);
  }
}
