package io.github.dmatck.stored;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonMappingException.Reference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON that a user may have edited, and says in the user's words what is wrong with it. Only
 * {@code replay} may get here: jackson-databind is slow to start, and an adopter's tests lack it.
 */
final class StrictJson {
  private static final int MAX_DEPTH = 32;

  private static final Map<Class<?>, String> KINDS =
      Map.of(
          int.class,
          "a whole number of 32 bits",
          long.class,
          "a whole number of 64 bits",
          double.class,
          "a number",
          boolean.class,
          "true or false",
          String.class,
          "a text");

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  // Its table of names gives up on those that collide.
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .withCoercionConfig(
              LogicalType.Textual,
              texts ->
                  texts
                      .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  private StrictJson() {}

  /** Reads a file's one object into maps, lists, strings, numbers and booleans. */
  static Map<?, ?> parse(byte[] file) throws IOException {
    String text = UserText.readable(UserText.raw(file));
    if (text.isBlank()) {
      throw new IOException("it is empty");
    }
    try {
      if (MAPPER.readValue(text, Object.class) instanceof Map<?, ?> object) {
        return object;
      }
      throw new IOException("it is not one JSON object");
    } catch (StreamConstraintsException e) {
      throw new IOException(
          e.getOriginalMessage().contains("nesting")
              ? "it is nested more than " + MAX_DEPTH + " deep"
              : "a number or a name in it is far too long",
          e);
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation();
      String line = where == null ? "" : " at line " + where.getLineNr();
      throw new IOException("its JSON is cut or wrong" + line, e);
    }
  }

  /** Binds a part of what was parsed. Its {@code path} is empty for the whole. */
  static <T> T bind(Class<T> type, @Nullable Object part, String path) throws IOException {
    if (part == null) {
      throw new IOException(path + " is missing");
    }
    JsonNode tree = MAPPER.valueToTree(part);
    try {
      return MAPPER.treeToValue(tree, type);
    } catch (JsonProcessingException e) {
      throw new IOException(complaint(e, tree, path), e);
    }
  }

  private static String complaint(JsonProcessingException e, JsonNode tree, String root) {
    List<Reference> steps = e instanceof JsonMappingException it ? it.getPath() : List.of();
    String path = root;
    JsonNode value = tree;
    for (int at = 0; at < steps.size(); at++) {
      Reference step = steps.get(at);
      String field = step.getFieldName();
      if (e instanceof UnrecognizedPropertyException && at == steps.size() - 1) {
        return unknownField(path, field);
      }
      path += field == null ? "[" + step.getIndex() + "]" : path.isEmpty() ? field : "." + field;
      value = field == null ? value.path(step.getIndex()) : value.path(field);
    }
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return path + ": " + e.getCause().getMessage();
    }
    // Only a number that overflows is refused without a type.
    Class<?> wanted = e instanceof MismatchedInputException it ? it.getTargetType() : int.class;
    boolean missing = value.isMissingNode() || value.isNull();
    return path + (missing ? " is missing" : " is not " + describe(wanted));
  }

  static String unknownField(String path, String field) {
    return "%s has a field %s, which this kit does not know"
        .formatted(path.isEmpty() ? "the case" : path, UserFile.quote(field));
  }

  private static String describe(Class<?> type) {
    if (type.isEnum()) {
      return "one of " + Arrays.toString(type.getEnumConstants());
    }
    return List.class.isAssignableFrom(type) ? "a list" : KINDS.getOrDefault(type, "an object");
  }
}
