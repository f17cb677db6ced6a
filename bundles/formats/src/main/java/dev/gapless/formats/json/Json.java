package dev.gapless.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Predictor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** JSON, as a {@link Map} of text, numbers, booleans, lists and further maps. */
@NullMarked
@Component(service = Format.class)
@Plugin(kind = Kind.FORMAT, name = "json", summary = "an answer or a saved fit", tags = "json")
public final class Json implements Format {
  private final JsonFactory factory =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(64)
                  .maxDocumentLength(Runtime.getRuntime().maxMemory() / 24)
                  .build())
          .build();

  @Override
  public boolean reads(Class<?> type) {
    return type == Map.class || type == Predictor.class;
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    try (InputStream in = source.open();
        JsonParser parser = factory.createParser(in)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException(source + ": this is not a JSON object");
      }
      Map<String, Object> object = object(parser);
      return type.cast(type == Map.class ? object : predictor(source, object, context));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      throw new InputException(source + line + ": not valid JSON: " + e.getOriginalMessage(), e);
    }
  }

  private static Predictor predictor(Source source, Map<String, Object> saved, Context context) {
    try {
      if (!(saved.get("family") instanceof String family)) {
        throw new InputException("this is not a saved fit; solve -o FILE.json writes one");
      }
      return context.catalog().get(Family.class, family).restore(saved);
    } catch (InputException e) {
      throw e.at(source.name());
    }
  }

  private static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        object.put(key, value(parser));
      }
    }
    return object;
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(parser));
        }
        yield items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> Double.NaN;
      default -> parser.getText();
    };
  }

  @Override
  public boolean writes(Class<?> type) {
    return Map.class.isAssignableFrom(type);
  }

  @Override
  public void write(Object data, OutputStream out, Context context) throws IOException {
    try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      write(data, json);
      json.writeRaw('\n');
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(Tensor.of(numbers), json);
    } else if (value instanceof Tensor tensor) {
      write(tensor, 0, 0, tensor.values().length, json);
    } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }

  private static void write(Tensor tensor, int axis, int at, int length, JsonGenerator json)
      throws IOException {
    if (axis == tensor.shape().rank()) {
      write(tensor.values()[at], json);
      return;
    }
    json.writeStartArray();
    int count = tensor.shape().size(axis);
    for (int i = 0; i < count; i++) {
      write(tensor, axis + 1, at + i * (length / count), length / count, json);
    }
    json.writeEndArray();
  }
}
