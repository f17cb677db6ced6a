package dev.gapless.launcher.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.gapless.api.data.Tensor;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the values that an outcome may hold as one line of JSON. */
final class Json {
  private Json() {}

  /** The value as JSON, with {@code null} for a number that JSON cannot hold. */
  static String of(Object value) {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      write(json, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] values) {
      write(json, Tensor.of(values));
    } else if (value instanceof Tensor tensor) {
      slice(json, tensor, 0, 0);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof Number number) {
      number(json, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString(value.toString());
    }
  }

  private static void slice(JsonGenerator json, Tensor tensor, int axis, int index)
      throws IOException {
    if (axis == tensor.shape().rank()) {
      number(json, tensor.values()[index]);
      return;
    }
    json.writeStartArray();
    int size = tensor.shape().size(axis);
    for (int i = 0; i < size; i++) {
      slice(json, tensor, axis + 1, index * size + i);
    }
    json.writeEndArray();
  }

  private static void number(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value + 0.0); // The sum turns -0.0 into 0.0.
    } else {
      json.writeNull();
    }
  }
}
