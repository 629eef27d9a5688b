package dev.bytegrad.agent.tools.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.bytegrad.Derivatives;
import dev.bytegrad.DifferentiationException;
import dev.bytegrad.Verified;
import dev.bytegrad.agent.watch.calls.CallOutcome;
import dev.bytegrad.agent.watch.calls.CallWriter;
import dev.bytegrad.agent.watch.calls.MeasuredCall;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answer of {@code eval --verify}: a call with the function's own derivatives, and why. */
record VerifiedCall(MeasuredCall call, Verified verified) {
  static VerifiedCall of(EvalTarget target, ArgumentBinding binding, boolean withHessian)
      throws ReflectiveOperationException {
    Object receiver = target.receiver(binding.method());
    DeferredAgent.prepareToRecord();
    try {
      Verified verified = Derivatives.verify(x -> invoke(binding, receiver, x), binding.point());
      double[][] hessian = withHessian ? verified.hessian() : null;
      CallOutcome outcome =
          new CallOutcome(
              verified.value(), verified.gradient(), hessian, null, verified.warnings());
      return new VerifiedCall(binding.measured(target, outcome), verified);
    } catch (UndeclaredThrowableException e) {
      throw (ReflectiveOperationException) Objects.requireNonNull(e.getCause());
    } catch (DifferentiationException e) {
      throw CommandFailure.refusal(e.getMessage());
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(String.valueOf(e.getMessage()));
    }
  }

  void print(PrintWriter out) {
    CallTables.print(call, out);
    out.println();
    verified.toString().lines().forEach(out::println);
    out.flush();
  }

  /** Writes the line of a watched call, with the verdicts and errors as further fields. */
  void writeJson(OutputStream out) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    CallWriter.write(call, line);
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonParser fields = factory.createParser(line.toByteArray());
        JsonGenerator json = factory.createGenerator(out)) {
      fields.nextToken();
      json.writeStartObject();
      while (fields.nextToken() == JsonToken.FIELD_NAME) {
        json.copyCurrentStructure(fields);
      }
      json.writeStringField("verdict", verified.verdict().name());
      json.writeNumberField("error", verified.error());
      if (call.outcome().hessian() != null) {
        json.writeStringField("hessianVerdict", verified.hessianVerdict().name());
        json.writeNumberField("hessianError", verified.hessianError());
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static double invoke(ArgumentBinding binding, @Nullable Object receiver, double[] x) {
    try {
      return (double) binding.method().reflected().invoke(receiver, binding.arguments(x));
    } catch (ReflectiveOperationException e) {
      throw new UndeclaredThrowableException(e);
    }
  }
}
