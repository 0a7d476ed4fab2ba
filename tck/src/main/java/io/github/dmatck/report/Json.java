package io.github.dmatck.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import com.fasterxml.jackson.jr.ob.JacksonJrExtension;
import com.fasterxml.jackson.jr.ob.api.ExtensionContext;
import com.fasterxml.jackson.jr.ob.api.ReaderWriterModifier;
import com.fasterxml.jackson.jr.ob.api.ReaderWriterProvider;
import com.fasterxml.jackson.jr.ob.impl.JSONWriter;
import com.fasterxml.jackson.jr.ob.impl.POJODefinition;
import com.fasterxml.jackson.jr.ob.impl.POJODefinition.Prop;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out JSON files alike on every platform. */
public final class Json {
  /** Writes a record as its components, in their order, and leaves out those that are null. */
  public static final JSON BINDER = binder();

  // As ASCII, a file is safe to print whatever a subject said.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /** Returns a binder like {@link #BINDER}, which leaves some types to these providers. */
  public static JSON binder(ReaderWriterProvider... providers) {
    return JSON.builder()
        .enable(JSON.Feature.FORCE_REFLECTION_ACCESS)
        .register(
            new JacksonJrExtension() {
              @Override
              protected void register(ExtensionContext context) {
                context.insertModifier(new Components());
                List.of(providers).forEach(context::insertProvider);
              }
            })
        .build();
  }

  /** Returns the text of a file that holds this record or map. */
  public static String of(Object content) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(indenter)
              .withArrayIndenter(indenter));
      BINDER.write(content, new WellFormed(json));
    }
    // Only a string can hold these: the start of a command to a CI system, and DEL.
    return text.toString().replace("##", "#\\u0023").replace("\177", "\\u007F") + "\n";
  }

  /** Left to itself, jackson-jr takes {@code issueGap()} for the getter of a "sueGap". */
  private static final class Components extends ReaderWriterModifier {
    @Override
    public @Nullable POJODefinition pojoDefinitionForSerialization(JSONWriter json, Class<?> type) {
      if (!type.isRecord()) {
        return null;
      }
      List<Prop> fields = new ArrayList<>();
      for (RecordComponent field : type.getRecordComponents()) {
        String name = field.getName();
        fields.add(new Prop(name, name, null, null, field.getAccessor(), null, null));
      }
      return new POJODefinition(type, fields.toArray(new Prop[0]), null);
    }
  }

  /** Replaces each lone surrogate, for which strict parsers refuse the whole file. */
  private static final class WellFormed extends JsonGeneratorDelegate {
    WellFormed(JsonGenerator json) {
      super(json);
    }

    @Override
    public void writeString(String text) throws IOException {
      super.writeString(text.replaceAll("\\p{Cs}", Character.toString(0xfffd)));
    }
  }
}
