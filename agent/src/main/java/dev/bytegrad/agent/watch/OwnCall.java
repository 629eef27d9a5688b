package dev.bytegrad.agent.watch;

import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallRecording;
import dev.bytegrad.core.hooks.StoreHooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records the application's own call, with its arguments made active.
 *
 * <p>An array gets its handles in place while no other thread could see them, since then it stays
 * the same object. Otherwise the method runs on a {@link SubstituteArray}.
 */
final class OwnCall implements SampledCall {
  private final Invocation call;
  private final ArgumentInputs inputs;
  private final List<SubstituteArray> substitutes = new ArrayList<>();
  private double[] x = {};
  private @Nullable String refusal;
  private @Nullable CallRecording recording;
  private boolean open;

  OwnCall(Invocation call) {
    this.call = call;
    inputs = new ArgumentInputs(call.method(), call.arguments());
  }

  @Override
  public @Nullable Object[] begin() {
    x = inputs.values();
    List<double[]> arrays = inputs.arrays();
    boolean shared = !arrays.isEmpty() && ApplicationThreads.haveOthers();
    refusal =
        shared && SubstituteArray.couldShow(call, arrays)
            ? SubstituteArray.REFUSAL
            : call.obstacle();
    return refusal != null ? call.arguments() : activate(shared);
  }

  private @Nullable Object[] activate(boolean shared) {
    recording = call.recording(x, input -> inputs.names().get(input));
    double[] active = recording.open();
    open = true;
    @Nullable Object[] arguments = call.arguments().clone();
    for (ArgumentInputs.Part part : inputs.parts) {
      double[] array = part.array();
      if (array == null) {
        arguments[part.parameter()] = active[part.first()];
      } else {
        double[] target = shared ? substitute(array, part.first(), arguments) : array;
        System.arraycopy(active, part.first(), target, 0, target.length);
        StoreHooks.element(target, target[0]);
      }
    }
    return arguments;
  }

  @Override
  public void end(double result) {
    if (open) {
      open = false;
      try {
        Objects.requireNonNull(recording).close(result);
      } finally {
        giveBack();
      }
    }
  }

  @Override
  public void write(double value) {
    CallOutcome outcome =
        refusal != null
            ? CallOutcome.refusal(value, refusal)
            : Objects.requireNonNull(recording).outcome(value);
    call.write(inputs.names(), x, outcome);
  }

  @Override
  public void abandon() {
    if (open) {
      open = false;
      try {
        Objects.requireNonNull(recording).abandon();
      } finally {
        giveBack();
      }
    }
  }

  private double[] substitute(double[] array, int first, @Nullable Object[] arguments) {
    SubstituteArray substitute = new SubstituteArray(array, x, first);
    substitutes.add(substitute);
    return substitute.putInto(arguments);
  }

  private void giveBack() {
    for (SubstituteArray substitute : substitutes) {
      substitute.giveBack(call);
    }
  }
}
