package dev.bytegrad.agent.watch;

import dev.bytegrad.Warning;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallRecording;
import dev.bytegrad.agent.watch.methods.DoubleMethod;
import dev.bytegrad.core.findings.Concerns;
import dev.bytegrad.internal.inputs.ObjectInputs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records an extra call, on a deep copy of the receiver and the arguments, before the real one. */
final class ExtraCall implements SampledCall {
  private final Invocation call;
  private List<String> names = List.of();
  private double[] x = {};
  private CallOutcome outcome = CallOutcome.refusal(Double.NaN, "");

  ExtraCall(Invocation call) {
    this.call = call;
  }

  @Override
  public @Nullable Object[] begin() {
    String refusal = call.obstacle();
    try {
      outcome = refusal != null ? CallOutcome.refusal(Double.NaN, refusal) : measure();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      refuse("The extra call of inputs=fields could not be made (" + e + ").");
    } catch (OutOfMemoryError e) {
      refuse("The heap has no room for a copy of the inputs. Raise -Xmx.");
    }
    return call.arguments();
  }

  @Override
  public void end(double result) {}

  @Override
  public void write(double value) {
    String refusal = outcome.refused();
    call.write(
        names, x, refusal != null ? CallOutcome.refusal(value, refusal) : comparedWith(value));
  }

  @Override
  public void abandon() {}

  private CallOutcome measure() throws ReflectiveOperationException {
    MethodHandle method = handle();
    List<String> prefixes = new ArrayList<>(call.method().parameters());
    prefixes.add("this");
    ObjectInputs inputs = new ObjectInputs(prefixes, call.roots());
    x = inputs.values();
    names = inputs.names();
    CallRecording recording = call.recording(x, names::get);
    double[] active = recording.open();
    double result;
    try {
      result = (double) method.invokeExact(inputs.fill(active));
    } catch (Throwable e) {
      recording.abandon();
      return CallOutcome.refusal(
          Double.NaN,
          "The extra call on a copy threw " + e + ". Watch this method with inputs=arguments.");
    }
    return recording.outcome(recording.close(result));
  }

  private void refuse(String reason) {
    names = List.of();
    x = new double[0];
    outcome = CallOutcome.refusal(Double.NaN, reason);
  }

  /** This very method, not an override, taking {@link Invocation#roots} as one array. */
  private MethodHandle handle() throws ReflectiveOperationException {
    Class<?> owner = call.owner();
    DoubleMethod method = call.method();
    open(owner);
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    MethodType type =
        MethodType.fromMethodDescriptorString(method.descriptor(), owner.getClassLoader());
    MethodHandle handle =
        method.isStatic()
            ? lookup.findStatic(owner, method.name(), type).asFixedArity()
            : receiverLast(lookup.findSpecial(owner, method.name(), type, owner).asFixedArity());
    return handle.asSpreader(Object[].class, handle.type().parameterCount());
  }

  private static MethodHandle receiverLast(MethodHandle handle) {
    MethodType type = handle.type();
    int[] order = new int[type.parameterCount()];
    for (int i = 0; i < order.length; i++) {
      order[i] = (i + order.length - 1) % order.length;
    }
    MethodType moved = type.dropParameterTypes(0, 1).appendParameterTypes(type.parameterType(0));
    return MethodHandles.permuteArguments(handle, moved, order);
  }

  private void open(Class<?> owner) {
    Module agent = ExtraCall.class.getModule();
    String name = owner.getPackageName();
    if (!owner.getModule().isOpen(name, agent)) {
      Map<String, Set<Module>> opens = Map.of(name, Set.of(agent));
      call.watched()
          .watcher
          .instrumentation
          .redefineModule(owner.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    }
  }

  private CallOutcome comparedWith(double value) {
    if (Double.compare(value, outcome.value()) == 0) {
      return outcome;
    }
    List<Warning> warnings = new ArrayList<>(outcome.warnings());
    warnings.add(CallRecording.aboutCall(call.method().title(), Concerns.EXTRA_CALL_DIFFERS));
    return new CallOutcome(outcome.value(), outcome.gradient(), outcome.hessian(), null, warnings);
  }
}
