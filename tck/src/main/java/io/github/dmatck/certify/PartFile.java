package io.github.dmatck.certify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.jr.ob.JSON;
import com.fasterxml.jackson.jr.ob.api.ReaderWriterProvider;
import com.fasterxml.jackson.jr.ob.api.ValueReader;
import com.fasterxml.jackson.jr.ob.api.ValueWriter;
import com.fasterxml.jackson.jr.ob.impl.JSONReader;
import com.fasterxml.jackson.jr.ob.impl.JSONWriter;
import io.github.dmatck.finding.Clause;
import io.github.dmatck.finding.Rule;
import io.github.dmatck.output.AtomicFile;
import io.github.dmatck.report.Json;
import io.github.dmatck.scenario.Scenario;
import io.github.dmatck.scenario.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands a part to the other forks of a build. It does not outlive the build. */
final class PartFile {
  /** A report needs neither a scenario, which the saved case has, nor what a subject threw. */
  private static final List<AsText> AS_TEXT =
      List.of(
          new AsText(Duration.class, Object::toString, Duration::parse),
          new AsText(Clause.class, Object::toString, Rule::valueOf),
          new AsText(Scenario.class, it -> "", it -> new Scenario(List.of(), Schedule.FASTEST)),
          new AsText(Throwable.class, it -> "", it -> null));

  private static final JSON BINDER = Json.binder(new Provider());

  private PartFile() {}

  static void write(Path file, Part part) throws IOException {
    AtomicFile.write(file, BINDER.asString(part).getBytes(UTF_8));
  }

  static Part read(Path file) throws IOException {
    return BINDER.beanFrom(Part.class, Files.readString(file));
  }

  private static final class Provider extends ReaderWriterProvider {
    @Override
    public @Nullable ValueReader findValueReader(JSONReader context, Class<?> type) {
      return find(type);
    }

    @Override
    public @Nullable ValueWriter findValueWriter(JSONWriter context, Class<?> type) {
      return find(type);
    }

    private static @Nullable AsText find(Class<?> type) {
      return AS_TEXT.stream()
          .filter(it -> it.valueType().isAssignableFrom(type))
          .findAny()
          .orElse(null);
    }
  }

  /** Binds a type as a string. */
  private static final class AsText extends ValueReader implements ValueWriter {
    private final Function<Object, String> toText;
    private final Function<String, @Nullable Object> fromText;

    AsText(
        Class<?> type,
        Function<Object, String> toText,
        Function<String, @Nullable Object> fromText) {
      super(type);
      this.toText = toText;
      this.fromText = fromText;
    }

    @Override
    public @Nullable Object read(JSONReader context, JsonParser json) throws IOException {
      return fromText.apply(json.getText());
    }

    @Override
    public void writeValue(JSONWriter context, JsonGenerator json, Object value)
        throws IOException {
      json.writeString(toText.apply(value));
    }
  }
}
