package dev.bytegrad.agent.watch.calls;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.bytegrad.Warning;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a call as one line of JSON in UTF-8. Numbers that are not finite become strings. */
public final class CallWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          // The usual pool would leave buffers in each of the application's threads.
          .recyclerPool(JsonRecyclerPools.newBoundedPool(1))
          .build();

  private CallWriter() {}

  /** Writes the line, and flushes it. */
  public static void write(MeasuredCall call, OutputStream out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField("method", call.method());
      if (!call.signature().isEmpty()) {
        json.writeStringField("signature", call.signature());
      }
      json.writeNumberField("call", call.number());
      json.writeArrayFieldStart("inputs");
      for (String input : call.inputs()) {
        json.writeString(input);
      }
      json.writeEndArray();
      json.writeFieldName("x");
      numbers(json, call.x());
      outcome(json, call.outcome());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void outcome(JsonGenerator json, CallOutcome outcome) throws IOException {
    json.writeNumberField("value", outcome.value());
    if (outcome.refused() != null) {
      json.writeStringField("refused", outcome.refused());
    }
    if (outcome.gradient() != null) {
      json.writeFieldName("gradient");
      numbers(json, outcome.gradient());
    }
    if (outcome.hessian() != null) {
      json.writeArrayFieldStart("hessian");
      for (double[] row : outcome.hessian()) {
        numbers(json, row);
      }
      json.writeEndArray();
    }
    json.writeArrayFieldStart("warnings");
    for (Warning warning : outcome.warnings()) {
      json.writeStartObject();
      json.writeStringField("location", warning.location());
      json.writeStringField("message", warning.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void numbers(JsonGenerator json, double[] values) throws IOException {
    json.writeArray(values, 0, values.length);
  }
}
